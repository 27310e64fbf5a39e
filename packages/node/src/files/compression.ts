import { type Flow, fromAsync, toAsync, ZlibPump } from "@fsonl/convert/internal";
import { BLOCK_SIZE } from "@fsonl/core/internal";

export const GZIP_EXTENSION = /\.gz$/i;

export function gzipIfNamed(path: string, chunks: Flow<Uint8Array>): Flow<Uint8Array> {
  return GZIP_EXTENSION.test(path) ? fromAsync(gzip(toAsync(chunks))) : chunks;
}

async function* gzip(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { createGzip } = await import("node:zlib");
  const pump = new ZlibPump(createGzip({ chunkSize: BLOCK_SIZE }));
  try {
    for await (const chunk of chunks) yield* pump.write(chunk);
    yield* pump.end();
  } finally {
    pump.close();
  }
}
