import { createReadStream, type PathLike } from "node:fs";
import { chunksOf } from "../bytes/chunks.js";
import type { RawEntry } from "../entry.js";
import { MAX_SIZE } from "../limits.js";
import type { ParseOptions } from "../parser/entry-reader.js";
import { readEntries, readRawEntries } from "../parser/stream.js";
import { readSchema } from "../schema/read-schema.js";
import type { EntryOf, Schema } from "../schema/schema.js";

/** `readEntries` on the file at `path`. */
export async function* readEntriesFromFile<S extends Schema = Schema>(
  path: PathLike,
  options: ParseOptions<S> = {},
): AsyncGenerator<EntryOf<S>, void> {
  yield* readEntries(createReadStream(path), options);
}

/** `readRawEntries` on the file at `path`. */
export async function* readRawEntriesFromFile(path: PathLike): AsyncGenerator<RawEntry, void> {
  yield* readRawEntries(createReadStream(path));
}

/** The directives of the FSONL file at `path`, read in flat memory. */
export function readSchemaFromFile(path: PathLike): Promise<Schema> {
  return readSchema(chunksOf(createReadStream(path)), MAX_SIZE);
}
