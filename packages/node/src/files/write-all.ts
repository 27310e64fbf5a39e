import { writeSync } from "node:fs";
import { type Flow, isPause, type Task } from "@fsonl/engine/internal";
import { codeOf } from "../errors.js";

const RETRY_MILLISECONDS = 0.2;

/** Writes every byte, waiting for room if the descriptor is a pipe that does not block. */
export function writeAll(fd: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(fd, bytes, written);
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}

/** The same, but it gives false if the descriptor is a pipe whose reader has left. */
export function writeWhileOpen(fd: number, bytes: Uint8Array): boolean {
  try {
    writeAll(fd, bytes);
    return true;
  } catch (error) {
    if (codeOf(error) === "EPIPE" || codeOf(error) === "ECONNRESET") return false;
    throw error;
  }
}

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
