import { ArgumentError, assertArgument } from "../arguments.js";
import { closeUnread } from "./source-items.js";

const ENDED = new Error("the reading has ended");

/** One reading of a caller's source, which lasts until it is done, left or aborted. */
export class Lifetime {
  private readonly controller = new AbortController();
  /** Is aborted at the end, whatever its cause. That closes the source. */
  readonly signal: AbortSignal = this.controller.signal;
  private isSpent = false;

  constructor(
    private readonly source: unknown,
    outer: AbortSignal | undefined,
  ) {
    const isSignal = typeof outer?.addEventListener === "function";
    assertArgument(
      isSignal || outer === undefined || outer === null,
      "signal",
      "an AbortSignal",
      outer,
    );
    if (!outer) return;
    const onAbort = () => this.stop(outer.reason);
    outer.addEventListener("abort", onAbort);
    this.signal.addEventListener("abort", () => outer.removeEventListener("abort", onAbort));
    if (outer.aborted) onAbort();
  }

  /** For the `finally` of the work. */
  end(): void {
    this.isSpent = true;
    this.controller.abort(ENDED);
  }

  /** Whether an error only says that the reader has left, and so is for nobody. */
  isEarlyExit(error: unknown): boolean {
    return error === ENDED;
  }

  /**
   * Makes the generator of the results refuse a second loop, and stop at once when it is left. On
   * its own it would first wait for its next item, which may take all of the source.
   */
  guard<T>(generator: AsyncGenerator<T, void>): AsyncGenerator<T, void> {
    const { return: finish, throw: fail } = generator;
    const leave = () => {
      this.isSpent = true;
      this.stop(ENDED);
      return generator;
    };
    return Object.assign(generator, {
      return: (value: undefined) => finish.call(leave(), value),
      throw: (error: unknown) => fail.call(leave(), error),
      [Symbol.asyncIterator]: () => {
        if (this.isSpent) throw alreadyReadError();
        return generator;
      },
    });
  }

  private stop(reason: unknown): void {
    if (!this.signal.aborted) closeUnread(this.source);
    this.controller.abort(reason);
  }
}

export function alreadyReadError(): TypeError {
  return new ArgumentError(
    "this result is spent, since it can be read only once; keep what it gave, or call the function again",
  );
}
