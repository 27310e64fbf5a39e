import type { Job, Outcome, Update } from "../messages.js";
import workerPath from "../worker/main.ts?worker&url";

/** A worker takes the page's Content-Security-Policy only if it starts from a blob. */
const STARTER = URL.createObjectURL(
  new Blob([`import ${JSON.stringify(new URL(workerPath, location.href))};`], {
    type: "text/javascript",
  }),
);

const CRASH: Outcome = {
  type: "failure",
  problems: [{ reason: "the converter could not be run", hint: "reload the page" }],
};

/** Runs one job at a time in a worker. */
export class Runner {
  private worker: Worker | undefined;
  private settle: ((outcome?: Outcome) => void) | undefined;

  /** Cancels the previous job, which then resolves to undefined. */
  run(job: Job, onUpdate: (update: Update) => void): Promise<Outcome | undefined> {
    this.cancel();
    this.worker ??= new Worker(STARTER, { type: "module" });
    this.worker.onmessage = ({ data }: MessageEvent<Update | Outcome>) => {
      if (data.type === "result" || data.type === "failure") this.finish(data);
      else onUpdate(data);
    };
    this.worker.onerror = () => this.cancel(CRASH);
    this.worker.postMessage(job);
    return new Promise((resolve) => {
      this.settle = resolve;
    });
  }

  /** A busy worker cannot receive messages, so it is terminated, and the next job starts a new one. */
  cancel(outcome?: Outcome): void {
    if (!this.settle || !this.worker) return;
    this.worker.onmessage = null;
    this.worker.terminate();
    this.worker = undefined;
    this.finish(outcome);
  }

  private finish(outcome?: Outcome): void {
    this.settle?.(outcome);
    this.settle = undefined;
  }
}
