import { chunksOf, type Source } from "../bytes/chunks.js";
import { Lifetime } from "../bytes/lifetime.js";
import { lineBlocks } from "../bytes/line-blocks.js";
import { tryDecodeText } from "../bytes/utf8.js";
import type { RawEntry } from "../entry.js";
import { Limit } from "../limits.js";
import { NO_OPTIONS } from "../option-names.js";
import type { Schema } from "../schema/schema.js";
import {
  EntryReader,
  endOfLine,
  type ParseOptions,
  type Read,
  type ReadOptions,
} from "./entry-reader.js";

/** The option that all asynchronous functions take. */
export interface Abortable {
  /** Stops the work, which then closes its source and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** Reads and binds entries one at a time, in flat memory. Without `onError`, the first error ends it. */
export function readEntries<S extends Schema = Schema, Unknown extends boolean = false>(
  source: Source,
  options: ParseOptions<S, Unknown> & Abortable = {},
): AsyncGenerator<Read<S, Unknown>, void> {
  return read(source, new EntryReader(options), options.signal);
}

/** Reads raw entries one at a time, in flat memory. Without `onError`, the first error ends it. */
export function readRawEntries(
  source: Source,
  options?: ReadOptions & Abortable,
): AsyncGenerator<RawEntry, void> {
  return read(source, new EntryReader({ onError: options?.onError }, false), options?.signal);
}

function read<T>(
  source: Source,
  reader: EntryReader,
  signal?: AbortSignal,
): AsyncGenerator<T, void> {
  const lifetime = new Lifetime(source, signal);
  return lifetime.guard(entriesOf<T>(source, reader, lifetime, signal));
}

async function* entriesOf<T>(
  source: Source,
  reader: EntryReader,
  lifetime: Lifetime,
  signal: AbortSignal | undefined,
): AsyncGenerator<T, void> {
  const { lines } = reader;
  try {
    for await (const block of lineBlocks(chunksOf(source, lifetime.signal), Limit.Size)) {
      // Invalid UTF-8 stays bytes, so that the parser can say where it is.
      const text = reader.binds ? tryDecodeText(block) : undefined;
      if (text === undefined) {
        for (lines.load(block); lines.hasNext; ) {
          const entry = reader.readLoaded();
          if (entry) yield entry as T;
          signal?.throwIfAborted();
        }
        continue;
      }
      for (let start = 0, end = 0; start < text.length; start = end + 1) {
        end = endOfLine(text, start);
        const entry = reader.readLine(text, start, end);
        if (entry) yield entry as T;
        signal?.throwIfAborted();
      }
    }
  } catch (error) {
    if (!lifetime.isEarlyExit(error)) throw NO_OPTIONS.inError(lines.locate(error));
  } finally {
    lifetime.end();
  }
}
