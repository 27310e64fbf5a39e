import { formats } from "@fsonl/formats";
import type { FormatName } from "@fsonl/formats/internal";
import type { Allowance } from "./sources/includes.js";

/** The options of `convert`, with formats given by name. A format's own options are taken too. */
export interface FileOptions extends Allowance {
  /** The format of the input, such as `"ndjson"`. */
  readonly from?: string;
  /** The format of the output. */
  readonly to?: string;
  /** The number of threads. By default it goes by the cores and the size of the work. */
  readonly jobs?: number;
  /** Stops the work, which then cleans up and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly [option: string]: unknown;
}

/** The options that a format declares beyond those of `convert`. Their values are checked at run time. */
type OwnOption = "asunVersion" | "asunTyped" | "asunPretty";

/** Options as a function takes them: a misspelt name or format does not compile. */
export type Checked<Options, From extends string, To extends string> = {
  [Name in keyof Options as string extends Name ? never : Name]: Options[Name];
} & { readonly [Name in OwnOption]?: unknown } & {
  readonly from?: FormatName<From>;
  readonly to?: FormatName<To>;
};

/** The options that any format declares. */
export function declaredOptionNames(): Set<string> {
  return new Set(
    formats.flatMap(({ reading, writing }) => Object.keys({ ...reading, ...writing })),
  );
}

/** The options of every function here, beside the engine's general ones. */
export function fileOptionNames(): string[] {
  return ["from", "to", "jobs", "signal", ...declaredOptionNames()];
}
