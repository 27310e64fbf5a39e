import { ArgumentError, assertArgument } from "../arguments.js";
import { closeUnread, itemsOf, syncItemsOf } from "./source-items.js";

const ENDED = new Error("the reading has ended");
const SPENT =
  "this result is spent, since it can be read only once; keep what it gave, or call the function again";

/** Tracks one pass over a caller's source, and closes the source on completion, early exit or abort. */
export class Lifetime {
  private readonly controller = new AbortController();
  /** Is aborted at the end, whatever its cause. That closes the source. */
  readonly signal: AbortSignal = this.controller.signal;
  /** Once it is set, a guarded generator refuses a new loop. */
  isSpent = false;

  constructor(
    private readonly source: unknown,
    outer: AbortSignal | undefined,
  ) {
    const isRight =
      typeof outer?.addEventListener === "function" || outer === undefined || outer === null;
    assertArgument(isRight, "signal", "an AbortSignal", outer);
    if (!outer) return;
    const onAbort = () => this.stop(outer.reason);
    outer.addEventListener("abort", onAbort);
    this.signal.addEventListener("abort", () => outer.removeEventListener("abort", onAbort));
    if (outer.aborted) onAbort();
  }

  /** The items of the source, which must not have been read before. */
  items<T>(source: Iterable<T> | AsyncIterable<T>): AsyncGenerator<T, void> {
    return itemsOf(source, this.signal);
  }

  syncItems<T>(source: Iterable<T>): Iterable<T> {
    return syncItemsOf(source);
  }

  /** Call this in a `finally` block when the pass is over. */
  end(): void {
    this.isSpent = true;
    this.controller.abort(ENDED);
  }

  /** Whether the error only means that the consumer stopped early, and so must not be reported. */
  isEarlyExit(error: unknown): boolean {
    return error === ENDED;
  }

  /**
   * Makes a generator throw if it is iterated twice, and stop at once on `return` or `throw`. A plain
   * async generator would first wait for its next item, which may mean reading the whole source.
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
        if (this.isSpent) throw new ArgumentError(SPENT);
        return generator;
      },
    });
  }

  private stop(reason: unknown): void {
    if (!this.signal.aborted) closeUnread(this.source);
    this.controller.abort(reason);
  }
}
