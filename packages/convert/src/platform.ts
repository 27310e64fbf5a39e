import { chunksOf } from "@fsonl/core/internal";
import type { Block } from "./model.js";
import type { Flow } from "./pipeline/flow.js";
import { runStage, type Stage } from "./pipeline/stage.js";

/** Keeps a stream's bytes so that they can be read again. */
export interface Spool {
  append(chunk: Uint8Array): void;
  /** All that was appended. A chunk is valid until the next is asked for. */
  read(): Flow<Uint8Array>;
  close(): void;
}

/** What differs between hosts. The command has files and threads; the libraries use `PORTABLE`. */
export interface Platform {
  createSpool(): Spool;
  gunzip(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array>;
  runStage(stage: Stage, blocks: Flow<Block>): Flow<Block>;
  /** The bytes of heap that a reader may fill, where the host can tell. */
  readonly heapSize: () => number;
}

export const PORTABLE: Platform = {
  createSpool() {
    const chunks: Uint8Array[] = [];
    return { append: (chunk) => void chunks.push(chunk.slice()), read: () => chunks, close() {} };
  },
  gunzip(chunks) {
    const iterator = chunks[Symbol.asyncIterator]();
    const compressed = new ReadableStream({
      async pull(controller) {
        const step = await iterator.next();
        if (step.done) controller.close();
        else controller.enqueue(step.value.slice());
      },
      cancel: async () => void (await iterator.return?.()),
    });
    return chunksOf(compressed.pipeThrough(new DecompressionStream("gzip")));
  },
  runStage,
  heapSize: () => Number.POSITIVE_INFINITY,
};
