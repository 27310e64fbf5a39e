import { SingleBar } from "cli-progress";
import { formatBytes, formatDuration } from "./summary.js";

const REFRESH_MILLISECONDS = 100;
const BAR_WIDTH = 20;

/** A progress bar on standard error, which must be a terminal. */
export class Progress {
  filesDone = 0;
  private readonly started = Date.now();
  private readonly timer: NodeJS.Timeout;
  private readonly bar = new SingleBar({
    format: "{bar} {percentage}%  {files} files  {speed}  {left}",
    barsize: BAR_WIDTH,
    barCompleteChar: "█",
    barIncompleteChar: "░",
    clearOnComplete: true,
    // The library then cuts long lines itself, and sets no terminal mode that `kill -9` would leave.
    linewrap: true,
  });

  constructor(
    private readonly totals: { readonly files: number; readonly bytes: number },
    private readonly done: BigInt64Array,
  ) {
    this.show();
    this.timer = setInterval(() => this.bar.update(...this.state()), REFRESH_MILLISECONDS);
  }

  /** Takes the bar away while a message is printed. */
  interject(print: () => void): void {
    this.bar.stop();
    print();
    this.show();
  }

  stop(): void {
    clearInterval(this.timer);
    this.bar.stop();
  }

  private show(): void {
    this.bar.start(Math.max(this.totals.bytes, 1), ...this.state());
  }

  private state(): [number, Record<string, string>] {
    const bytes = Number(Atomics.load(this.done, 0));
    const speed = bytes / Math.max((Date.now() - this.started) / 1000, 0.001);
    const left =
      bytes > 0 ? `${formatDuration(Math.ceil((this.totals.bytes - bytes) / speed))} left` : "";
    return [
      bytes,
      { files: `${this.filesDone}/${this.totals.files}`, speed: `${formatBytes(speed)}/s`, left },
    ];
  }
}
