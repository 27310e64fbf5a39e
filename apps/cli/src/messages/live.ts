import type { Loss } from "@fsonl/convert";
import { terminal } from "../terminal.js";
import { printNotice, printReport } from "./diagnostics.js";
import { Progress } from "./progress.js";

const REFRESH_MILLISECONDS = 100;

const STAGED =
  "waiting for the end of the input, since a file appears only when it is complete; with --stream --append each record goes to it as it comes";

const WAITING =
  "waiting for the end of the input before writing; with --stream or --schema FILE each record is written as it comes";

/** Off a terminal, only a pipe that has gone quiet gets that notice, and not one that is merely long. */
const QUIET_MILLISECONDS = 1000;

interface State {
  /** The first loss of each kind, whose count goes on. */
  readonly losses: ReadonlyMap<string, Loss>;
  readonly isWaiting: boolean;
  /** When standard input last gave something. */
  readonly lastInput: number;
  readonly bytes: number;
  readonly bytesDone: number;
}

/** Says what happens in a conversion while it goes on, and the rest at its end. */
export class LiveReporter {
  /** The count of each loss when it was printed. */
  private readonly printed = new Map<string, number>();
  private readonly timer = setInterval(() => this.update(), REFRESH_MILLISECONDS);
  private readonly bar: Progress | undefined;
  private hasSaidWaiting = false;

  constructor(
    private readonly state: State,
    private readonly name: string | undefined,
    private readonly writesFile: boolean,
  ) {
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
    printReport({ losses, notices }, this.name);
  }

  private update(): void {
    const { state, bar, name } = this;
    // What a file's conversion writes to a log does not depend on how long it takes.
    const isLive = state.bytes === 0 || terminal.isInteractive();
    const losses = [...state.losses.values()].filter(
      ({ code }) => isLive && !this.printed.has(code),
    );
    if (losses.length > 0) bar?.clear();
    for (const loss of losses) this.printed.set(loss.code, loss.count);
    printReport({ losses, notices: [] }, name);
    const isQuiet = terminal.isInteractive() || Date.now() - state.lastInput > QUIET_MILLISECONDS;
    if (state.isWaiting && isQuiet && !this.hasSaidWaiting)
      printNotice(this.writesFile ? STAGED : WAITING, name);
    this.hasSaidWaiting ||= state.isWaiting && isQuiet;
    if (state.bytes > 0) bar?.show(state);
  }
}
