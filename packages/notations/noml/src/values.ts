import type { ScalarKind, Source, Span } from "@fsonl/convert/kit";

interface Common {
  /** The file that made it. Another file's values are evaluated and may be shared, so copy them before a change. */
  readonly owner: Source;
  readonly span: Span | undefined;
}

export type Scalar = Common & { readonly kind: ScalarKind; readonly text: string };
export type Table = Common & { readonly kind: "object"; readonly members: Map<string, Value> };
export type List = Common & { readonly kind: "array"; readonly items: Value[] };

/** What can be computed only when its whole file has been read. `result` caches it, and detects cycles. */
export interface Pending extends Common {
  readonly kind: "pending";
  readonly place: Span;
  readonly compute: (place: Span) => Evaluated;
  result?: Evaluated | "busy";
}

export type Evaluated = Scalar | Table | List;
export type Value = Evaluated | Pending;
