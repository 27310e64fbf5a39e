import type { ScalarKind, Span } from "@fsonl/convert/kit";
import type { Module } from "./module.js";

// What the parser makes. Plain data becomes a value at once, and needs no evaluating.

/** `size` estimates the length of its JSON. `span` covers the member or item whose value it is. */
export type Value = { size: number; span: Span | undefined } & (
  | { readonly kind: ScalarKind; readonly text: string; readonly enum?: EnumType }
  | { readonly kind: "array"; readonly items: readonly Value[] }
  | { readonly kind: "object"; readonly members: ReadonlyMap<string, Value> }
);

export type Table = Value & { kind: "object" };

/** A name, with the file whose names it is looked up in. */
export interface Reference {
  readonly name: string;
  readonly module: Module;
  readonly place: Span;
}

/** A value that can be computed only once its file has been read. `result` caches it, and detects cycles. */
interface Pending {
  readonly kind: "pending";
  readonly place: Span;
  readonly span: Span;
  readonly compute: () => Value;
  result?: Value | "busy";
}

export type Expression = Value | Pending;

/** The type of an array. `ellipses` are the indexes of the types that `...` follows. */
export interface Pattern {
  readonly types: Type[];
  readonly ellipses: number[];
  readonly place: Span;
}

export type Type = Reference | Pattern;

export type Field = { readonly type: Type; readonly fallback?: Expression };
export type StructType = { readonly fields: ReadonlyMap<string, Field> };
type EnumType = { readonly variants: ReadonlySet<string> };
export type TypeDefinition = EnumType | StructType;

/** Spreads and defaults allocate, unlike aliases, so each entry that they make is charged this much more. */
export const ENTRY_SIZE = 8;

export function scalar(kind: ScalarKind, text: string, span: Span): Value {
  return { kind, text, size: text.length + (kind === "string" ? 2 : 0), span };
}

export function arrayOf(items: readonly Value[], span?: Span): Value {
  let size = 2;
  for (const item of items) size += item.size + 1;
  return { kind: "array", items, size, span };
}

export function objectOf(members: ReadonlyMap<string, Value>, span?: Span): Value {
  let size = 2;
  members.forEach((member, key) => {
    size += key.length + member.size + 4;
  });
  return { kind: "object", members, size, span };
}

/** `place` is what errors point at. */
export function pending(span: Span, compute: () => Value, place: Span = span): Expression {
  return { kind: "pending", place, span, compute };
}

export function evaluate(expression: Expression): Value {
  if (expression.kind !== "pending") return expression;
  const { place, span, compute, result } = expression;
  if (result === "busy") throw errorAt(place, "this value needs itself", "break the cycle");
  if (result) return result;
  expression.result = "busy";
  const value = place.source.nested(compute, place);
  expression.result = value.span === span ? value : { ...value, span };
  return expression.result;
}

export function errorAt(place: Span, reason: string, hint: string): Error {
  return place.source.error(reason, hint, place);
}
