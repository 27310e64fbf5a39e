import { LineReader } from "../parser/line-reader.js";
import { Scope } from "../parser/scope.js";
import { Schema } from "./schema.js";

/** `Schema.fromFsonl` for a stream. */
export async function readSchema(
  chunks: AsyncIterable<Uint8Array>,
  maxSize: number,
): Promise<Schema> {
  const reader = new LineReader(new Scope());
  for await (const _ of reader.readStream(chunks, maxSize, () => reader.read()));
  return Schema.of(reader.scope.declarations.values());
}
