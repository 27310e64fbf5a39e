import { checkText } from "../arguments.js";
import type { Entry, RawEntry } from "../entry.js";
import type { FsonlError } from "../errors.js";
import { Schema } from "../schema/schema.js";
import {
  EntryReader,
  endOfLine,
  type ParseOptions,
  type Read,
  type ReadOptions,
} from "./entry-reader.js";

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
  const entries: (Entry | RawEntry)[] = [];
  let bindError: FsonlError | undefined;
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = endOfLine(text, start);
    try {
      const entry = reader.readLine(text, start, end);
      if (entry) entries.push(entry);
    } catch (error) {
      if (!reader.scanned) throw reader.lines.locate(error);
      bindError ??= reader.lines.locate(error);
    }
  }
  if (bindError) throw bindError;
  return {
    entries: entries as Read<S, Unknown>[],
    schema: Schema.of(reader.lines.scope.declarations.values()),
  };
}

/** Parses a whole text without binding, so that entries need no schema. */
export function parseRaw(text: string, options?: ReadOptions): ParseResult<RawEntry> {
  const reader = new EntryReader({ onError: options?.onError }, false);
  const entries: RawEntry[] = [];
  reader.lines.readAll(text, () => {
    const entry = reader.readLoaded();
    if (entry) entries.push(entry as RawEntry);
  });
  return { entries, schema: Schema.of(reader.lines.scope.declarations.values()) };
}
