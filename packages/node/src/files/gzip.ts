import { Flow, Task } from "@fsonl/engine/internal";

/** Blocks are cut by size alone, so the file does not depend on how its content arrived. */
const BLOCK_SIZE = 2 ** 20;

/** How far back a match may reach. Each block is given that much of the one before. */
const WINDOW = 2 ** 15;

/** More than Node has threads for, so that those are not idle while this one works. */
const IN_FLIGHT = 5;

/** This measured half to nine tenths of the time of zlib's default, for a few percent more size. */
const EFFORT = { level: 5, memLevel: 9 };

/** Deflate, with no name and no time, from an unknown system. */
const HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);

/** Compresses blocks side by side, into one member, since some readers take no more. */
export function* gzip(chunks: Flow<Uint8Array>): Flow<Uint8Array> {
  const { constants, crc32, deflateRaw } = process.getBuiltinModule("node:zlib");
  const deflate = process.getBuiltinModule("node:util").promisify(deflateRaw);
  const pending: { block: Uint8Array; output: Promise<Uint8Array> }[] = [];
  // Fresh memory is slow, so blocks are used again.
  const spare: Uint8Array[] = [];
  let block: Uint8Array = new Uint8Array(BLOCK_SIZE);
  let dictionary: Uint8Array | undefined;
  let [filled, size, checksum] = [0, 0, 0];

  function send(finishFlush: number): void {
    const input = block.subarray(0, filled);
    // With a buffer for all its output, zlib finishes a block without calling back to this thread.
    const options = { ...EFFORT, dictionary, finishFlush, chunkSize: filled + WINDOW };
    const output = deflate(input, options);
    // It is awaited in its turn, unless the consumer has left by then.
    output.catch(() => {});
    pending.push({ block, output });
    if (filled > 0) checksum = crc32(input, checksum);
    size += filled;
    [dictionary, filled] = [input.slice(-WINDOW), 0];
  }

  function* drain(keep: number): Flow<Uint8Array> {
    for (const done of pending.splice(0, Math.max(0, pending.length - keep))) {
      const { buffer, byteOffset, length } = yield* Task.wait(done.output);
      spare.push(done.block);
      yield new Uint8Array(buffer, byteOffset, length);
    }
  }

  yield HEADER;
  yield* Flow.flatMap(chunks, function* (chunk) {
    for (let at = 0; at < chunk.length; ) {
      const piece = chunk.subarray(at, at + BLOCK_SIZE - filled);
      block.set(piece, filled);
      [filled, at] = [filled + piece.length, at + piece.length];
      if (filled < BLOCK_SIZE) continue;
      send(constants.Z_SYNC_FLUSH);
      yield* drain(IN_FLIGHT);
      block = spare.pop() ?? new Uint8Array(BLOCK_SIZE);
    }
  });
  send(constants.Z_FINISH);
  yield* drain(0);
  const trailer = new DataView(new ArrayBuffer(8));
  trailer.setUint32(0, checksum, true);
  trailer.setUint32(4, size % 2 ** 32, true);
  yield new Uint8Array(trailer.buffer);
}
