import type { Source, Span } from "@fsonl/convert/kit";
import { type List, listOf, type Value } from "./values.js";

/** A list that has used up this share of what was left is judged by its items so far. */
const SHARE_TO_JUDGE = 1 / 64;

/** About the memory that a value takes while it is kept. */
const MEMORY = { scalar: 90, container: 360 };

/** What values may take of it, however small the limit on size, and more for each character of the source. */
const LEAST_MEMORY = 2 ** 28;
const MEMORY_PER_CHARACTER = 100;

/** Counts the JSON text of all that is made, each byte once, against the limit on size. */
export class Budget {
  private held = 0;
  private readonly memory: number;

  constructor(private readonly source: Source) {
    this.memory = Math.max(LEAST_MEMORY, this.left) + source.text.length * MEMORY_PER_CHARACTER;
  }

  get left(): number {
    return this.source.spend(0);
  }

  /** Pays for a value, less what has been paid while it was made, which began when `before` was left. */
  pay(size: number, before: number, place: Span): void {
    const unpaid = size - (before - this.left);
    if (unpaid > 0) this.source.spend(unpaid, place);
  }

  /** The same, for a member, an item or a variable. */
  keep(value: Value, before: number, place: Span): Value {
    this.pay(value.size + 1, before, place);
    this.hold("text" in value ? MEMORY.scalar : MEMORY.container);
    if (this.held <= this.memory) return value;
    const reason = "the values that this input keeps for later use need too much memory";
    const hint =
      "raise the limit with --max-size\nor give a long list a key that no expression uses, below all presets and includes";
    throw this.source.error(reason, hint, place, "limit_error");
  }

  /**
   * A list with an item for each of `count` inputs. If it `isLazy`, they are made while they are
   * written, which can be done once. One that cannot fit is refused as soon as that shows.
   */
  list<T>(
    inputs: Iterable<T>,
    count: number,
    make: (input: T) => Value,
    isLazy: boolean,
    place: Span,
  ): List {
    // Each item takes at least a digit and a comma.
    if (count * 2 > this.left) this.source.spend(count * 2, place);
    const items = this.items(inputs, count, make, isLazy, place);
    return isLazy
      ? { kind: "array", items, count, isRange: false, size: 2, span: undefined }
      : listOf([...items]);
  }

  private *items<T>(
    inputs: Iterable<T>,
    count: number,
    make: (input: T) => Value,
    isLazy: boolean,
    place: Span,
  ): Generator<Value> {
    const { left: atStart, held } = this;
    let [rest, least] = [count, Number.POSITIVE_INFINITY];
    for (const input of inputs) {
      const before = this.left;
      yield this.keep(make(input), before, place);
      if (isLazy) this.hold(held - this.held);
      const { left } = this;
      least = Math.min(least, before - left);
      const isTelling = --rest < count - 1 && atStart - left > atStart * SHARE_TO_JUDGE;
      if (isTelling && least * rest > left) this.source.spend(least * rest, place);
    }
  }

  private hold(bytes: number): void {
    this.held += bytes;
    this.source.hold(bytes);
  }
}
