import { demand, suggest, WrongArgument } from "@fsonl/core/internal";
import { formats } from "@fsonl/formats";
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

const GENERAL =
  "from to jobs signal strict skipInvalid encoding maxSize select sortKeys comments env";

/** The options that any format declares. */
export function declaredOptionNames(): Set<string> {
  return new Set(
    formats.flatMap(({ reading, writing }) => Object.keys({ ...reading, ...writing })),
  );
}

/** A misspelt option must not write files that the right one would have kept from being written. */
export function checkOptionNames(options: FileOptions, own: readonly string[]): void {
  demand(typeof options === "object" && options !== null, "the options", "an object", options);
  const names = [...GENERAL.split(" "), ...own, ...declaredOptionNames()];
  const unknown = Object.keys(options).find(
    (name) => options[name] !== undefined && !names.includes(name),
  );
  if (unknown === undefined) return;
  const advice = suggest(unknown, names);
  throw new WrongArgument(`there is no option \`${unknown}\` here${advice ? `; ${advice}` : ""}`);
}
