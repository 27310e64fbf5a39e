import { Byte, isContinuation, tryDecodeText } from "@fsonl/core/internal";
import { NOT_PLAIN } from "./cursor.js";

/** Decoding by parts keeps a large document out of the heap. */
const PART_SIZE = 2 ** 16;

/** The length of a piece as a string. It must be UTF-8, with no byte-order mark. */
export function measureText(bytes: Uint8Array): { length: number; hasReturns: boolean } {
  let [length, hasReturns] = [0, false];
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = Math.min(start + PART_SIZE, bytes.length);
    while (end < bytes.length && isContinuation(bytes[end]) && end < start + 2 * PART_SIZE) end++;
    const text = tryDecodeText(bytes.subarray(start, end));
    if (text === undefined || text.includes("\ufeff")) throw NOT_PLAIN;
    length += text.length;
    hasReturns ||= text.includes("\r");
  }
  return { length, hasReturns };
}

/** A copy with LF for each CRLF. */
export function withoutReturns(bytes: Uint8Array): Uint8Array {
  const copy = new Uint8Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] !== Byte.CarriageReturn) copy[length++] = bytes[at];
    else if (bytes[at + 1] !== Byte.LineFeed) throw NOT_PLAIN;
  }
  return copy.subarray(0, length);
}
