import type { Source } from "../bytes/chunks.js";
import { Lifetime } from "../bytes/lifetime.js";
import { lineBlocks } from "../bytes/line-blocks.js";
import type { RawEntry } from "../entry.js";
import { NO_OPTIONS } from "../option-names.js";
import type { Schema } from "../schema/schema.js";
import { EntryReader, type ParseOptions, type Read, type ReadOptions } from "./entry-reader.js";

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

function read<T>(source: Source, reader: EntryReader, signal?: AbortSignal) {
  const lifetime = new Lifetime(source, signal);
  async function* entries(): AsyncGenerator<T, void> {
    try {
      for await (const block of lineBlocks(source, lifetime.signal)) {
        for (reader.load(block); reader.hasNext; ) {
          const entry = reader.read();
          if (entry) yield entry as T;
          signal?.throwIfAborted();
        }
      }
    } catch (error) {
      if (!lifetime.isEarlyExit(error)) throw NO_OPTIONS.inError(reader.lines.locate(error));
    } finally {
      lifetime.end();
    }
  }
  return lifetime.guard(entries());
}
