import type { Block } from "./flows/data.js";
import type { Flow } from "./flows/flow.js";
import { runStage, type Stage } from "./flows/stage.js";
import { type Decoder, runtimeDecoder } from "./input/runtime-decoder.js";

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
  /** For an encoding other than UTF-8, by the name that `resolveEncoding` gives. */
  createDecoder(encoding: string): Decoder | Promise<Decoder>;
  runStage(stage: Stage, blocks: Flow<Block>): Flow<Block>;
  /** The bytes of heap that a reader may fill, where the host can tell. */
  readonly heapSize: () => number;
}

export const PORTABLE: Platform = {
  createSpool() {
    const chunks: Uint8Array[] = [];
    return { append: (chunk) => void chunks.push(chunk.slice()), read: () => chunks, close() {} };
  },
  createDecoder: runtimeDecoder,
  runStage,
  heapSize: () => Number.POSITIVE_INFINITY,
};
