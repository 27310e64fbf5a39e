import { checkText } from "../arguments.js";
import type { Entry, RawEntry } from "../entry.js";
import type { FsonlError } from "../errors.js";
import { type EntryOf, Schema } from "../schema/schema.js";
import { BoundReader, endOfLine, type ParseOptions, RawReader, readLine } from "./entry-reader.js";

/** The entries of a text, and the declarations that were in force at its end. */
export interface ParseResult<T> {
  entries: T[];
  schema: Schema;
}

/** Parses a whole text and binds its entries. A syntax error anywhere wins over a bind error. */
export function parse<S extends Schema = Schema>(
  text: string,
  options: ParseOptions<S> = {},
): ParseResult<EntryOf<S>> {
  checkText(text);
  const reader = new BoundReader(options);
  const entries: Entry[] = [];
  let misfit: FsonlError | undefined;
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = endOfLine(text, start);
    try {
      const entry = readLine(reader, text, start, end);
      if (entry) entries.push(entry);
    } catch (error) {
      if (!reader.scanned) throw reader.lines.locate(error);
      misfit ??= reader.lines.locate(error);
    }
  }
  if (misfit) throw misfit;
  return {
    entries: entries as EntryOf<S>[],
    schema: Schema.of(reader.lines.scope.declarations.values()),
  };
}

/** Parses a whole text without binding, so that entries need no schema. */
export function parseRaw(text: string): ParseResult<RawEntry> {
  const reader = new RawReader();
  const entries: RawEntry[] = [];
  reader.lines.readAll(text, () => {
    const entry = reader.readLoaded();
    if (entry) entries.push(entry);
  });
  return { entries, schema: Schema.of(reader.lines.scope.declarations.values()) };
}
