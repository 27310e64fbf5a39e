import { createReadStream, type PathLike } from "node:fs";
import { lineBlocks } from "../bytes/line-blocks.js";
import type { RawEntry } from "../entry.js";
import { NO_OPTIONS } from "../option-names.js";
import { LineReader } from "../parser/line-reader.js";
import type { ParseOptions, Read, ReadOptions } from "../reader/entry-reader.js";
import { type Abortable, readEntries, readRawEntries } from "../reader/stream.js";
import { Schema } from "../schema/schema.js";

/** `readEntries` on the file at `path`. */
export function readEntriesFromFile<S extends Schema = Schema, Unknown extends boolean = false>(
  path: PathLike,
  options: ParseOptions<S, Unknown> & Abortable = {},
): AsyncGenerator<Read<S, Unknown>, void> {
  return readEntries(lazily(path), options);
}

/** `readRawEntries` on the file at `path`. */
export function readRawEntriesFromFile(
  path: PathLike,
  options?: ReadOptions & Abortable,
): AsyncGenerator<RawEntry, void> {
  return readRawEntries(lazily(path), options);
}

/** The file is opened only when its first chunk is asked for. */
async function* lazily(path: PathLike): AsyncGenerator<Uint8Array> {
  yield* createReadStream(path);
}

/** `Schema.fromFsonl` on the file at `path`, in flat memory. */
export async function readSchemaFromFile(path: PathLike): Promise<Schema> {
  const reader = new LineReader();
  try {
    for await (const block of lineBlocks(createReadStream(path))) {
      for (reader.load(block); reader.hasNext; ) reader.readDirective();
    }
  } catch (error) {
    throw NO_OPTIONS.inError(reader.locate(error));
  }
  return Schema.of(reader.scope.declarations.values());
}
