import { type Flow, isPause, type Task } from "@fsonl/engine/internal";

/**
 * Hands chunks to `write` until it says that its reader has left, as `head` does. Then the flow
 * gets one more step, since it may have found an error and be delivering what came before it.
 */
export function* pour(chunks: Flow<Uint8Array>, write: (chunk: Uint8Array) => boolean): Task<void> {
  let isOpen = true;
  for (const chunk of chunks) {
    if (!isOpen && (isPause(chunk) || chunk.length > 0)) return;
    if (isPause(chunk)) yield chunk;
    else isOpen &&= write(chunk);
  }
}
