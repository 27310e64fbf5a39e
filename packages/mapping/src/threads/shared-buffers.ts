import { BLOCK_SIZE, Word } from "@fsonl/core/internal";
import type { Block } from "@fsonl/engine/internal";
import type { WorkerStage } from "../worker-stage.js";

export const LARGEST_SHARED = BLOCK_SIZE * 2;

/** Shared memory for one block on its way to a thread, and for what comes back. */
export interface SharedBuffers {
  readonly input: Uint8Array;
  readonly output: Uint8Array;
}

export interface BlockReply {
  readonly form: Block["form"];
  readonly length: number;
  /** The output, if it did not fit in the shared buffer. */
  readonly overflow: Uint8Array | undefined;
  readonly lines: number;
  readonly records: number;
}

export function createBuffers(): SharedBuffers {
  const share = (size: number) => new Uint8Array(new SharedArrayBuffer(size + Word.Slack));
  return { input: share(LARGEST_SHARED), output: share(LARGEST_SHARED * 2) };
}

/** Runs one block into the shared buffer. Undefined means that the main thread must redo it. */
export function runIntoBuffers(
  workerStage: WorkerStage,
  input: Uint8Array,
  offset: number,
  buffers: SharedBuffers,
): BlockReply | undefined {
  const outcome = workerStage.attempt(input, offset);
  if (!outcome) return undefined;
  const { block, lines, records } = outcome;
  const { bytes, form } = block;
  const fits = bytes.length <= buffers.output.length;
  if (fits) buffers.output.set(bytes);
  return { form, length: bytes.length, overflow: fits ? undefined : bytes.slice(), lines, records };
}
