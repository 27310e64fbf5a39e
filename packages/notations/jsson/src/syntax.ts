import type { Span } from "@fsonl/convert/kit";
import type { Scope, Value } from "./values.js";

// What the parser makes. Plain data is a value at once, so that it needs no evaluating.

export type Expression = Value | Pending;

/** A word to look up, or anything else that depends on where it is evaluated. */
type Pending = { readonly kind: "pending"; readonly place: Span } & (
  | { readonly word: string }
  | { readonly compute: Compute }
);

export type Compute = (scope: Scope, isLazy: boolean, place: Span) => Value;

/** An expression in a string, and how it is typed there. */
export interface Insertion {
  readonly value: Expression;
  readonly typed: string;
}

/** An operator and its right side. A run of them is a flat list, so a long one cannot overflow the stack. */
export interface Operation {
  readonly operator: string;
  readonly right: Expression;
  readonly place: Span;
}

export interface Mapping {
  readonly parameter: string;
  readonly body: Expression;
}

export interface Item {
  readonly value: Expression;
  readonly span: Span;
}

export interface Member extends Item {
  readonly key: string;
  readonly isVariable: boolean;
}

/** The start of a template. */
export interface Header {
  readonly columns: readonly string[];
  readonly mapping: Mapping | undefined;
}

export type Row = { readonly cells: readonly Item[]; readonly span: Span };

export type Statement =
  | Member
  | { readonly include: string; readonly span: Span }
  | { readonly preset: string; readonly value: Expression };
