import type { MigrationProgress } from "@fsonl/node";
import { SingleBar } from "cli-progress";
import { formatBytes, formatDuration } from "./summary.js";

const BAR_WIDTH = 20;

/** A progress bar on standard error, which must be a terminal. */
export class Progress {
  private readonly started = Date.now();
  private readonly bar = new SingleBar({
    format: "{bar} {percentage}%  {count}{speed}  {left}",
    barsize: BAR_WIDTH,
    barCompleteChar: "█",
    barIncompleteChar: "░",
    clearOnComplete: true,
    // The library then cuts long lines itself, and sets no terminal mode that `kill -9` would leave.
    linewrap: true,
  });

  /** `before` is how many bytes were done before the bar was made. */
  constructor(private readonly before = 0) {}

  get isShown(): boolean {
    return this.bar.isActive;
  }

  show(progress: Partial<MigrationProgress> & { bytes: number; bytesDone: number }): void {
    const { files, filesDone, bytes, bytesDone } = progress;
    const speed = (bytesDone - this.before) / Math.max((Date.now() - this.started) / 1000, 0.001);
    const left = speed > 0 ? `${formatDuration(Math.ceil((bytes - bytesDone) / speed))} left` : "";
    const count = files ? `${filesDone}/${files} files  ` : "";
    const words = { count, speed: `${formatBytes(speed)}/s`, left };
    if (this.isShown) this.bar.update(bytesDone, words);
    else this.bar.start(Math.max(bytes, 1), bytesDone, words);
  }

  /** Takes the bar away, as for a message, until it is shown again. */
  clear(): void {
    this.bar.stop();
  }
}
