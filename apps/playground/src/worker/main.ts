import type { Job } from "../messages.js";
import { runJob } from "./job.js";

addEventListener("message", async ({ data }: MessageEvent<Job>) => {
  postMessage(await runJob(data, (update) => postMessage(update)));
});
