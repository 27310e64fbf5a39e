import type { Span } from "@fsonl/convert/kit";
import type { Value } from "./values.js";

// What the parser makes. Plain data is a value at once, so that it needs no evaluating.

export type Expression = Value | (Form & { readonly kind: "pending"; readonly place: Span });

export type Form =
  | { readonly form: "word"; readonly name: string }
  | { readonly form: "octal"; readonly value: Value }
  | { readonly form: "text"; readonly parts: readonly (string | Insertion)[] }
  | { readonly form: "path"; readonly from: Expression; readonly names: readonly string[] }
  | { readonly form: "operations"; readonly first: Expression; readonly rest: readonly Operation[] }
  | {
      readonly form: "choice";
      readonly test: Expression;
      readonly yes: Expression;
      readonly no: Expression;
    }
  | {
      readonly form: "range";
      readonly from: Expression;
      readonly to: Expression;
      readonly step?: Expression;
    }
  | { readonly form: "map"; readonly list: Expression; readonly mapping: Mapping }
  | { readonly form: "array"; readonly items: readonly Item[] }
  | ({ readonly form: "object" } & Members)
  | ({ readonly form: "template" } & Template)
  | { readonly form: "use"; readonly name: Expression; readonly changes?: Expression }
  | { readonly form: "generator"; readonly name: string; readonly values: readonly Value[] };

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

export interface Members {
  readonly variables: readonly Member[];
  readonly members: readonly Member[];
}

export interface Template {
  readonly columns: readonly string[];
  readonly mapping: Mapping | undefined;
  readonly rows: readonly { readonly cells: readonly Item[]; readonly span: Span }[];
}

export type Statement =
  | Member
  | { readonly include: string; readonly span: Span }
  | { readonly preset: string; readonly value: Expression };

export interface ParsedFile {
  readonly statements: readonly Statement[];
  /** Every word that may be looked up. */
  readonly words: ReadonlySet<string>;
}
