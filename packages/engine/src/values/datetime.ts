import { assertArgument } from "@fsonl/core/internal";
import { datetimeKind } from "../model/rfc3339.js";

/**
 * `structuredClone` keeps only own enumerable members, so one of those marks a datetime. Its value
 * is `undefined`, which no parsed table with a `text` and a `kind` can have.
 */
const MARK = "@fsonl/Datetime";

/** Whether it is a `Datetime`, a clone of one, or one from another copy of this package. */
export function isDatetime(value: unknown): value is Pick<Datetime, "text"> {
  if (typeof value !== "object" || value === null) return false;
  return MARK in value && value[MARK] === undefined;
}

/** A date, a time of day or both, with every digit and its offset as they were written. */
export class Datetime {
  /** `local` is a date and a time without an offset. */
  readonly kind: "date" | "time" | "local" | "offset";
  /** @internal */
  readonly [MARK]: undefined;

  /** Takes RFC 3339 text, such as `2031-10-06T08:00:00+02:00`. */
  constructor(readonly text: string) {
    const kind = typeof text === "string" ? datetimeKind(text) : undefined;
    assertArgument(kind !== undefined, "a datetime", "RFC 3339 text", text);
    this.kind = kind as Datetime["kind"];
    this[MARK] = undefined;
  }

  /** @internal Prints it in Node without its mark. */
  [Symbol.for("nodejs.util.inspect.custom")](
    _depth: number,
    options: unknown,
    inspect: (value: unknown, options: unknown) => string,
  ): string {
    return `Datetime ${inspect({ text: this.text, kind: this.kind }, options)}`;
  }

  toString(): string {
    return this.text;
  }

  toJSON(): string {
    return this.text;
  }

  /**
   * The moment, to the millisecond. As for `new Date`, a date alone is midnight in UTC, and a time
   * without an offset is in the local zone. A time of day alone is no moment, and throws.
   */
  toDate(): Date {
    if (this.kind === "time")
      throw new RangeError(`${this.text} is a time of day, and has no date`);
    const text = this.text.toUpperCase().replace(" ", "T");
    const withoutLeap = text.replace(/(T\d\d:\d\d):60/, "$1:59");
    return new Date(Date.parse(withoutLeap) + (withoutLeap === text ? 0 : 1000));
  }
}
