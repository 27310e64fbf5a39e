import type { ScalarKind, Span } from "@fsonl/convert/kit";
import type { Module } from "./module.js";

// What the parser makes. Plain data becomes a value at once, and needs no evaluating.

/** `size` estimates the length of its JSON. `span` covers the member or item whose value it is. */
export type Value = { size: number; span: Span | undefined } & (
  | { readonly kind: ScalarKind; readonly text: string; readonly enum?: EnumType }
  | { readonly kind: "array"; readonly items: readonly Value[] }
  | { readonly kind: "object"; readonly members: ReadonlyMap<string, Value> }
);

/** A name, with the file whose names it is looked up in. */
export interface Reference {
  readonly name: string;
  readonly module: Module;
  readonly place: Span;
}

/** A spread, after `index` of its container's own members or items. */
export interface Spread extends Reference {
  readonly index: number;
}

/** An expression that needs evaluating. `result` caches its value, and detects cycles. */
export type PendingExpression = {
  readonly kind: "pending";
  readonly place: Span;
  span: Span | undefined;
  result?: Value | "busy";
} & (
  | { readonly form: "alias"; readonly target: Reference }
  | { readonly form: "variant"; readonly type: Reference; readonly variant: string }
  | {
      readonly form: "checked";
      readonly key: string;
      readonly type: Type;
      readonly value: Expression;
    }
  | { readonly form: "array"; readonly items: Expression[]; readonly spreads: Spread[] }
  | { readonly form: "object"; readonly pairs: Map<string, Expression>; readonly spreads: Spread[] }
);

export type Expression = Value | PendingExpression;

export type Type =
  | ({ readonly form: "named" } & Reference)
  | {
      readonly form: "pattern";
      readonly types: Type[];
      readonly ellipses: number[];
      readonly place: Span;
    };

interface EnumType {
  readonly variants: ReadonlySet<string>;
}

export interface StructType {
  readonly fields: ReadonlyMap<string, { readonly type: Type; readonly fallback?: Expression }>;
}

export type TypeDefinition = EnumType | StructType;

/** Spreads and defaults allocate, unlike aliases, so each entry that they make is charged this much more. */
export const ENTRY_SIZE = 8;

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
