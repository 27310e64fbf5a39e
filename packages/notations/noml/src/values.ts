import type { ScalarKind, Source, Span } from "@fsonl/convert/kit";
import type { Reference } from "./lexer.js";

interface Common {
  /** The file that made it. What another file made is finished and may be shared, so it is copied to be changed. */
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
export type Pending = Common & {
  readonly kind: "pending";
  readonly place: Span;
  result?: Finished | "busy";
} & (
    | { readonly form: "text"; readonly parts: readonly (string | Reference)[] }
    | { readonly form: "reference"; readonly reference: Reference }
    | { readonly form: "env"; readonly name: Value; readonly fallback: Value | undefined }
    | { readonly form: "typed"; readonly type: string; readonly argument: Value }
    | { readonly form: "include"; readonly path: string }
  );

export interface OpenTable extends Table<Value> {}
export interface OpenList extends List<Value> {}
export interface FinishedTable extends Table<Finished> {}
export interface FinishedList extends List<Finished> {}

export type Value = Scalar | OpenTable | OpenList | Pending;
export type Finished = Scalar | FinishedTable | FinishedList;
