import type { Job, Outcome, Update } from "../messages.js";
import workerPath from "../worker/main.ts?worker&url";

/** A worker takes the page's Content-Security-Policy only if it starts from a blob. */
const STARTER = URL.createObjectURL(
  new Blob([`import ${JSON.stringify(new URL(workerPath, location.href))};`], {
    type: "text/javascript",
  }),
);

const CRASH: Outcome = {
  type: "end",
  problems: [{ reason: "the converter could not be run", hint: "reload the page" }],
};

/** The worker of the last job, if that ran to its end. */
let idle: Worker | undefined;

/** Runs a job in a worker. One that is aborted resolves to undefined. */
export function runJob(job: Job, signal: AbortSignal, onUpdate?: (update: Update) => void) {
  const worker = idle ?? new Worker(STARTER, { type: "module" });
  idle = undefined;
  worker.postMessage(job);
  return new Promise<Outcome | undefined>((resolve) => {
    // A busy worker cannot receive messages, so it is terminated, and the next job starts a new one.
    const stop = (outcome?: Outcome) => {
      worker.onmessage = null;
      worker.terminate();
      resolve(outcome);
    };
    signal.onabort = () => stop();
    worker.onerror = () => stop(CRASH);
    worker.onmessage = ({ data }: MessageEvent<Update | Outcome>) => {
      if (data.type !== "end") return onUpdate?.(data);
      [idle, signal.onabort, worker.onerror] = [worker, null, null];
      resolve(data);
    };
  });
}
