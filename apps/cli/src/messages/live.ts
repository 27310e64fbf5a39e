import type { Loss } from "@fsonl/convert";
import type { Terminal } from "../terminal.js";
import { Progress } from "./progress.js";
import { printNotice, printReport } from "./warnings.js";

const REFRESH_MILLISECONDS = 100;

const WAITING =
  "waiting for the end of the input, to infer a schema from all of it; with --schema FILE, each record is written as it comes";

interface State {
  /** The first loss of each kind, whose count goes on. */
  readonly losses: ReadonlyMap<string, Loss>;
  readonly isWaiting: boolean;
  readonly bytes: number;
  readonly bytesDone: number;
}

/** Says what happens in a conversion while it goes on, and the rest at its end. */
export class LiveReporter {
  /** The count of each loss when it was printed. */
  private readonly printed = new Map<string, number>();
  private readonly timer = setInterval(() => this.update(), REFRESH_MILLISECONDS);
  private readonly bar: Progress | undefined;
  private hasSaidWaiting: boolean;

  constructor(
    private readonly state: State,
    private readonly name: string | undefined,
    writesFile: boolean,
    private readonly terminal: Terminal,
  ) {
    this.hasSaidWaiting = !terminal.isInteractive();
    this.bar = writesFile && terminal.isInteractive() ? new Progress(state.bytesDone) : undefined;
  }

  stop(): void {
    clearInterval(this.timer);
    // The last tick came before the end.
    if (this.bar?.isShown) this.bar.show(this.state);
    this.bar?.clear();
  }

  /** A warning is repeated only if it has happened again since. */
  finish(notices: string[]): void {
    this.stop();
    const losses = [...this.state.losses.values()].filter(
      ({ code, count }) => this.printed.get(code) !== count,
    );
    printReport({ losses, notices }, this.name, this.terminal);
  }

  private update(): void {
    const { state, bar, name, terminal } = this;
    // What a file's conversion writes to a log does not depend on how long it takes.
    const isLive = state.bytes === 0 || terminal.isInteractive();
    const losses = [...state.losses.values()].filter(
      ({ code }) => isLive && !this.printed.has(code),
    );
    if (losses.length > 0) bar?.clear();
    for (const loss of losses) this.printed.set(loss.code, loss.count);
    printReport({ losses, notices: [] }, name, terminal);
    if (state.isWaiting && !this.hasSaidWaiting) printNotice(WAITING, name, terminal);
    this.hasSaidWaiting ||= state.isWaiting;
    if (state.bytes > 0) bar?.show(state);
  }
}
