import type { Type } from "@fsonl/core";
import { membersOf } from "@fsonl/core/internal";
import type { Context } from "@fsonl/engine/internal";
import { DEFAULT_TAG, type MappedType } from "../notes/mapped-type.js";
import { Order } from "../wasm/order.js";
import { type KernelTables, type Key, NONE } from "../wasm/tables.js";

const ACCEPTED = {
  "=": Order.Equal,
  "!=": Order.Unknown & ~Order.Equal,
  "<": Order.Less,
  "<=": Order.Less | Order.Equal,
  ">": Order.Greater,
  ">=": Order.Greater | Order.Equal,
};

/** A test of `where` by which the kernel can pass over entries, without making records of them. */
export class KernelFilter {
  private constructor(
    private readonly steps: readonly string[],
    readonly json: string,
    readonly accepted: number,
    /** Whether this is all that `where` asks. */
    readonly isExact = false,
  ) {}

  /** There is none until each test has met a value of its type, since the notice that one has not needs every record. */
  static of({ options, report, conditions: tests }: Context): KernelFilter | undefined {
    // The error for a missing path names its record by number.
    const isCounted = options.select !== undefined && !options.select.endsWith("?");
    if (isCounted || !options.where?.every((text) => report.pathsFound.has(text))) return undefined;
    const usable = tests.filter(
      ({ steps }) => steps.length > 0 && steps.every((step) => typeof step === "string"),
    );
    const test = usable.find(({ operator }) => operator === "=") ?? usable[0];
    if (!test) return undefined;
    const { steps, operator, json } = test;
    if (operator && operator !== "~" && !/^[[{]|\\/.test(json)) {
      return new KernelFilter(steps as string[], json, ACCEPTED[operator], tests.length === 1);
    }
    // All that the kernel can tell of the other tests is that they need a value.
    return operator === "!="
      ? undefined
      : new KernelFilter(steps as string[], "null", Order.Unknown & ~Order.Missing);
  }

  /**
   * The key to test, where `keys` has that of each parameter by its name. `NONE` if every entry of
   * the type passes, and undefined if only its record can tell.
   */
  keyIn(type: MappedType, keys: ReadonlyMap<string, Key>, tables: KernelTables): Key | undefined {
    // A key that is never met makes every line lack the value.
    const missing = tables.key("", NONE);
    const [first, ...rest] = this.steps;
    const indexes = type.keys.flatMap((key, index) => (JSON.parse(key) === first ? [index] : []));
    if (type.is !== null && JSON.parse(type.tag ?? DEFAULT_TAG) === first) {
      if (this.accepted !== Order.Equal || indexes.length > 0) return undefined;
      return JSON.parse(type.is) === JSON.parse(this.json) ? NONE : missing;
    }
    if (indexes.length !== 1) return indexes.length === 0 ? missing : undefined;
    let field: { name: string; type: Type } = type.declaration.parameters[indexes[0]];
    let key = keys.get(field.name);
    for (const step of rest) {
      const members = membersOf(field.type);
      if (members.includes("any")) return undefined;
      // The kernel takes only the first kind of object that a type has.
      const [fields = []] = members.flatMap((each) =>
        typeof each === "object" && "object" in each ? [each.object] : [],
      );
      const found = fields.find(({ name }) => name === step);
      if (!found) return missing;
      [field, key] = [found, tables.fieldKeys.get(found)];
    }
    return key;
  }
}
