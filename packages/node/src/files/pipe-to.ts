import { type Flow, isPause, type Task } from "@fsonl/engine/internal";

/**
 * Passes chunks to `write` until it returns false, as when `head` has closed the pipe. The flow then
 * runs one more step, so that an error it has already found is still thrown.
 */
export function* pipeTo(
  chunks: Flow<Uint8Array>,
  write: (chunk: Uint8Array) => boolean,
): Task<void> {
  let isOpen = true;
  for (const chunk of chunks) {
    if (!isOpen && (isPause(chunk) || chunk.length > 0)) return;
    if (isPause(chunk)) yield chunk;
    else isOpen &&= write(chunk);
  }
}
