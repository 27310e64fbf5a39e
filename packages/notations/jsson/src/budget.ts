import type { Source, Span } from "@fsonl/convert/kit";
import { type List, listOf, type Series, type Value } from "./values.js";

/** Once a list has used this share of the remaining budget, its final size is projected from its items so far. */
const PROJECT_AFTER = 1 / 64;

/** About the memory that a value takes while it is kept. */
const MEMORY = { scalar: 90, container: 360 };

/** Kept values may use this much memory however low `maxSize` is, and more for each character of the source. */
const MIN_MEMORY = 2 ** 28;
const MEMORY_PER_CHARACTER = 100;

/** Counts the JSON text of all that is made, each byte once, against the limit on size. */
export class Budget {
  private held = 0;
  private readonly memory: number;

  constructor(private readonly source: Source) {
    this.memory = Math.max(MIN_MEMORY, this.left) + source.text.length * MEMORY_PER_CHARACTER;
  }

  get left(): number {
    return this.source.spend(0);
  }

  /** Charges a value's size, less what its parts were charged. `before` is the budget from before they were made. */
  charge(size: number, before: number, place: Span): void {
    const unpaid = size - (before - this.left);
    if (unpaid > 0) this.source.spend(unpaid, place);
  }

  /** Charges for a member, item or variable, and counts its memory too. */
  keep(value: Value, before: number, place: Span): Value {
    this.charge(value.size + 1, before, place);
    this.hold("text" in value ? MEMORY.scalar : MEMORY.container);
    if (this.held <= this.memory) return value;
    const reason = "the values that this input keeps for later use need too much memory";
    const hint =
      "raise the limit with --max-size\nor give a long list a key that no expression uses, below all presets and includes";
    throw this.source.error(reason, hint, place, "limit_error");
  }

  /**
   * Maps inputs to a list. A lazy one makes its items while they are written, and can be
   * read only once. A list that cannot fit the budget is refused as early as possible.
   */
  list<T>(inputs: Series<T>, make: (input: T) => Value, isLazy: boolean, place: Span): List {
    const { count } = inputs;
    // Each item takes at least a digit and a comma.
    if (count * 2 > this.left) this.source.spend(count * 2, place);
    const items = this.items(inputs, make, isLazy, place);
    return isLazy
      ? { kind: "array", items, count, isRange: false, size: 2, span: undefined }
      : listOf([...items]);
  }

  private *items<T>(inputs: Series<T>, make: (input: T) => Value, isLazy: boolean, place: Span) {
    const { left: atStart, held } = this;
    let [rest, least] = [inputs.count, Number.POSITIVE_INFINITY];
    for (const input of inputs.items) {
      const before = this.left;
      yield this.keep(make(input), before, place);
      if (isLazy) this.hold(held - this.held);
      const { left } = this;
      least = Math.min(least, before - left);
      const canProject = --rest < inputs.count - 1 && atStart - left > atStart * PROJECT_AFTER;
      if (canProject && least * rest > left) this.source.spend(least * rest, place);
    }
  }

  private hold(bytes: number): void {
    this.held += bytes;
    this.source.hold(bytes);
  }
}
