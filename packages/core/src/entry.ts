import type { Value } from "./json/values.js";

/** An entry bound to its declaration: its type, then its parameters in declared order. */
export interface Entry {
  type: string;
  [parameter: string]: Value;
}

/** An entry as it was written, which needs no schema. */
export class RawEntry {
  /** Makes the class nominal, so that a plain object with the same keys does not pass for it. */
  declare private readonly raw: never;

  constructor(
    readonly type: string,
    readonly positional: Value[] = [],
    readonly named: Record<string, Value> = {},
  ) {}
}

/** What to do with a named argument that the declaration does not have. */
export type ExtraFields = "error" | "preserve" | "strip";
