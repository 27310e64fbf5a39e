import { createReadStream, type PathLike } from "node:fs";
import { chunksOf } from "../bytes/chunks.js";
import { lineBlocks } from "../bytes/line-blocks.js";
import type { RawEntry } from "../entry.js";
import { MAX_SIZE } from "../limits.js";
import { LineReader } from "../parser/line-reader.js";
import { Scope } from "../parser/scope.js";
import type { ParseOptions, Read, ReadOptions } from "../reader/entry-reader.js";
import { readEntries, readRawEntries } from "../reader/stream.js";
import { Schema } from "../schema/schema.js";

/** `readEntries` on the file at `path`. */
export async function* readEntriesFromFile<
  S extends Schema = Schema,
  Unknown extends boolean = false,
>(path: PathLike, options: ParseOptions<S, Unknown> = {}): AsyncGenerator<Read<S, Unknown>, void> {
  yield* readEntries(createReadStream(path), options);
}

/** `readRawEntries` on the file at `path`. */
export async function* readRawEntriesFromFile(
  path: PathLike,
  options?: ReadOptions,
): AsyncGenerator<RawEntry, void> {
  yield* readRawEntries(createReadStream(path), options);
}

/** `Schema.fromFsonl` on the file at `path`, in flat memory. */
export async function readSchemaFromFile(path: PathLike): Promise<Schema> {
  const reader = new LineReader(new Scope());
  try {
    for await (const block of lineBlocks(chunksOf(createReadStream(path)), MAX_SIZE)) {
      for (reader.load(block); reader.hasNext; ) reader.readDirective();
    }
  } catch (error) {
    throw reader.locate(error);
  }
  return Schema.of(reader.scope.declarations.values());
}
