import type { Span } from "@fsonl/convert/kit";

/** `size` estimates the length of its JSON. `span` covers the member or item whose value it is. */
interface Common {
  readonly size: number;
  span: Span | undefined;
}

export interface Scalar extends Common {
  readonly kind: "string" | "number" | "boolean";
  readonly text: string;
}

/** Items whose number is known before they are made. */
export type Series<T> = { readonly items: Iterable<T>; readonly count: number };

export interface List extends Common, Series<Value> {
  readonly kind: "array";
  readonly isRange: boolean;
}

export interface Table extends Common {
  readonly kind: "object";
  readonly members: ReadonlyMap<string, Value>;
  /** Set on a template row that has one cell but several columns. Any member name then gives that cell. */
  readonly onlyCell?: Value;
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

/** The value with this span, copied if its span differs. */
export function withSpan(value: Value, span: Span | undefined): Value {
  return value.span === span ? value : { ...value, span };
}

export function isRange(value: Value): value is List & { isRange: true } {
  return value.kind === "array" && value.isRange;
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
export function evalError(place: Span, reason: string, hint: string): Error {
  return place.source.error(reason, hint, place, "convert_error");
}

/** An array of these items, with each range expanded in place. */
export function splice(items: Value[]): List {
  if (!items.some(isRange)) return listOf(items);
  return concatenate(items.map((item) => (isRange(item) ? item : listOf([item]))));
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
