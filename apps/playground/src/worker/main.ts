import type { Job } from "../messages.js";
import { perform } from "./perform.js";

addEventListener("message", async ({ data }: MessageEvent<Job>) => {
  postMessage(await perform(data, (update) => postMessage(update)));
});
