import type { Transform } from "node:stream";
import { type Flow, fromAsync, toAsync } from "@fsonl/convert/internal";
import { FsonlError } from "@fsonl/core";
import { BLOCK_SIZE } from "@fsonl/core/internal";

export const GZIP_EXTENSION = /\.gz$/i;

export function gzipIfNamed(path: string, chunks: Flow<Uint8Array>): Flow<Uint8Array> {
  return GZIP_EXTENSION.test(path) ? fromAsync(gzip(toAsync(chunks))) : chunks;
}

async function* gzip(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { createGzip } = await import("node:zlib");
  yield* through(createGzip({ chunkSize: BLOCK_SIZE }), chunks, () => {});
}

export async function* gunzip(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { createGunzip } = await import("node:zlib");
  const stream = createGunzip({ chunkSize: BLOCK_SIZE });
  let given = 0;
  yield* through(stream, chunks, (chunk) => {
    given += chunk.length;
    // zlib stops without a word at a zero after the last member. Padding is fine; data is not.
    const unread = chunk.subarray(Math.max(0, chunk.length - (given - stream.bytesWritten)));
    if (unread.every((byte) => byte === 0)) return;
    throw new FsonlError("encoding_error", "other data follows the end of the gzip stream", {
      hint: "check the file with `gzip -t`",
    });
  });
}

/** Feeds a chunk only when the last is used up, since the source reuses its buffer. */
async function* through(
  stream: Transform,
  chunks: AsyncIterable<Uint8Array>,
  afterEach: (chunk: Uint8Array) => void,
) {
  const feed = async () => {
    for await (const chunk of chunks) {
      await new Promise<void>((resolve) => {
        const done = () => resolve(void stream.off("close", done));
        stream.once("close", done).write(chunk, done);
      });
      if (stream.destroyed) return;
      afterEach(chunk);
    }
    stream.end();
  };
  const fed = feed().catch((error) => {
    stream.destroy(error);
    return { error };
  });
  try {
    for await (const chunk of stream.iterator({
      destroyOnReturn: false,
    }) as AsyncIterable<Buffer>) {
      yield new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
    }
    const failure = await fed;
    if (failure) throw failure.error;
  } finally {
    stream.destroy();
  }
}
