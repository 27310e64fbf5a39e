import type { ScalarKind, Source, Span } from "@fsonl/convert/kit";
import type { Reference } from "./lexer.js";

interface Common {
  /** The file that made it. Another file's values are evaluated and may be shared, so copy them before a change. */
  readonly owner: Source;
  readonly span: Span | undefined;
}

export type Scalar = Common & { readonly kind: ScalarKind; readonly text: string };
export type Table<T = Value> = Common & {
  readonly kind: "object";
  readonly members: Map<string, T>;
};
export type List<T = Value> = Common & { readonly kind: "array"; readonly items: T[] };

/** What can be evaluated only when its whole file has been read. */
export type PendingValue = Common & {
  readonly kind: "pending";
  readonly place: Span;
  result?: Evaluated | "busy";
} & (
    | { readonly form: "text"; readonly parts: readonly (string | Reference)[] }
    | { readonly form: "reference"; readonly reference: Reference }
    | { readonly form: "env"; readonly name: Value; readonly fallback: Value | undefined }
    | { readonly form: "typed"; readonly type: string; readonly argument: Value }
    | { readonly form: "include"; readonly path: string }
  );

export interface ParsedTable extends Table<Value> {}
export interface ParsedList extends List<Value> {}
export interface EvaluatedTable extends Table<Evaluated> {}
interface EvaluatedList extends List<Evaluated> {}

export type Value = Scalar | ParsedTable | ParsedList | PendingValue;
export type Evaluated = Scalar | EvaluatedTable | EvaluatedList;
