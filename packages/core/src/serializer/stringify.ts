import { checkOptionTypes } from "../arguments.js";
import { syncItemsOf } from "../bytes/source-items.js";
import type { RawEntry } from "../entry.js";
import { SerializeError } from "../errors.js";
import { OptionNames } from "../option-names.js";
import type { InputOf, Schema } from "../schema/schema.js";
import { formatEntry } from "./format-entry.js";

/** How entries are written. */
export interface StringifyOptions<S extends Schema = Schema> {
  /** Gives the directives and the order of arguments. Without it, every field is named. */
  readonly schema?: S;
  /** Write undeclared fields as named arguments, sorted by name, instead of refusing them. */
  readonly allowExtra?: boolean;
  /** Leave out the directives. */
  readonly excludeSchema?: boolean;
}

/** One entry, bound or raw, or any number of them. */
export type Writable<S extends Schema> = InputOf<S> | RawEntry | Iterable<InputOf<S> | RawEntry>;

/** Writes entries as FSONL. An error's `line` is the entry's position, counted from 1. */
export function stringify<S extends Schema = Schema>(
  entries: NoInfer<Writable<S>>,
  options: StringifyOptions<S> = {},
): string {
  checkOptionTypes(options, { schema: "Schema", allowExtra: "boolean", excludeSchema: "boolean" });
  const { schema, allowExtra, excludeSchema } = options;
  const directives = schema && !excludeSchema ? schema.toString() : "";
  return directives + joinLines(entries, (entry) => formatEntry(entry, { schema, allowExtra }));
}

export function joinLines(entries: unknown, format: (entry: unknown) => string): string {
  const isMany = typeof entries === "object" && entries !== null && Symbol.iterator in entries;
  const list = isMany ? (entries as Iterable<unknown>) : [entries];
  let text = "";
  let line = 0;
  for (const entry of Array.isArray(list) ? list : syncItemsOf(list)) {
    line++;
    try {
      text += `${format(entry)}\n`;
    } catch (error) {
      if (!(error instanceof SerializeError)) throw error;
      const names = new OptionNames([["allowExtra", "allowExtra"]]);
      throw names.inError(new SerializeError(error.reason, { ...error, line }));
    }
  }
  return text;
}
