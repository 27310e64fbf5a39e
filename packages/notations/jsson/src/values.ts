import type { Span } from "@fsonl/convert/kit";

/** `size` is about that of its JSON, and `span` that of the member or item that it is. */
interface Common {
  readonly size: number;
  span: Span | undefined;
}

export interface Scalar extends Common {
  readonly kind: "string" | "number" | "boolean";
  readonly text: string;
}

export interface List extends Common {
  readonly kind: "array";
  readonly items: Iterable<Value>;
  readonly count: number;
  readonly isRange: boolean;
}

export interface Table extends Common {
  readonly kind: "object";
  readonly members: ReadonlyMap<string, Value>;
  /** In a short row of one cell: that cell, which any name gives. */
  readonly lone?: Value;
}

export type Value = Scalar | List | Table;

/** Gives what a word is bound to. */
export type Scope = (name: string) => Value | undefined;

export function scalar(kind: Scalar["kind"], text: string): Scalar {
  return { kind, text, size: text.length + (kind === "string" ? 2 : 0), span: undefined };
}

export function listOf(items: readonly Value[]): List {
  let size = 2;
  for (const item of items) size += item.size + 1;
  return { kind: "array", items, count: items.length, isRange: false, size, span: undefined };
}

export function tableOf(members: ReadonlyMap<string, Value>): Table {
  let size = 2;
  members.forEach((member, key) => {
    size += key.length + member.size + 4;
  });
  return { kind: "object", members, size, span: undefined };
}

/** The value as the member or item that stands at `span`. */
export function placed(value: Value, span: Span | undefined): Value {
  return value.span === span ? value : { ...value, span };
}

export function isFloat({ text }: Scalar): boolean {
  return text.includes(".") || text.includes("e");
}

export function describe(value: Value): string {
  if (value.kind === "array") return value.isRange ? "a range" : "an array";
  if (value.kind === "number") return isFloat(value) ? "a float" : "an integer";
  return value.kind === "object" ? "an object" : `a ${value.kind}`;
}

/** The error for what cannot be evaluated. */
export function failure(place: Span, reason: string, hint: string): Error {
  return place.source.error(reason, hint, place, "convert_error");
}

/** The array of these items, with those of each range in its place. */
export function splice(items: Value[]): List {
  const isRange = (item: Value): item is List => item.kind === "array" && item.isRange;
  return items.some(isRange)
    ? concatenate(items.map((item) => (isRange(item) ? item : listOf([item]))))
    : listOf(items);
}

export function concatenate(lists: readonly List[]): List {
  let [count, size] = [0, 2];
  for (const list of lists) [count, size] = [count + list.count, size + list.size - 2];
  const items = {
    *[Symbol.iterator]() {
      for (const list of lists) yield* list.items;
    },
  };
  return { kind: "array", items, count, isRange: false, size, span: undefined };
}
