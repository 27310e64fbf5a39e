import { writeSync } from "node:fs";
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
