import { checkText } from "../arguments.js";
import type { RawEntry } from "../entry.js";
import type { FsonlError } from "../errors.js";
import { Schema } from "../schema/schema.js";
import { EntryReader, type ParseOptions, type Read, type ReadOptions } from "./entry-reader.js";

/** The entries of a text, and the declarations that were in force at its end. */
export interface ParseResult<T> {
  entries: T[];
  schema: Schema;
}

/** Parses a whole text and binds its entries. A syntax error anywhere wins over a bind error. */
export function parse<S extends Schema = Schema, Unknown extends boolean = false>(
  text: string,
  options: ParseOptions<S, Unknown> = {},
): ParseResult<Read<S, Unknown>> {
  checkText(text);
  const reader = new EntryReader(options);
  const entries: Read<S, Unknown>[] = [];
  let bindError: FsonlError | undefined;
  for (reader.load(text); reader.hasNext; ) {
    try {
      const entry = reader.read();
      if (entry) entries.push(entry as Read<S, Unknown>);
    } catch (error) {
      if (!reader.scanned) throw reader.lines.locate(error);
      bindError ??= reader.lines.locate(error);
    }
  }
  if (bindError) throw bindError;
  return { entries, schema: Schema.of(reader.lines.scope.declarations.values()) };
}

/** Parses a whole text without binding, so that entries need no schema. */
export function parseRaw(text: string, options?: ReadOptions): ParseResult<RawEntry> {
  const reader = new EntryReader({ onError: options?.onError }, false);
  const entries: RawEntry[] = [];
  reader.lines.readAll(text, () => {
    const entry = reader.read();
    if (entry) entries.push(entry as RawEntry);
  });
  return { entries, schema: Schema.of(reader.lines.scope.declarations.values()) };
}
