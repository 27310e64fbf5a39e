import { Byte, Utf8 } from "@fsonl/core/internal";
import { OLD_BREAK } from "../characters.js";
import { UNSUPPORTED } from "./cursor.js";

/** Decoding by parts keeps a large document out of the heap. */
const PART_SIZE = 2 ** 16;

/** A byte-order mark, a control character beyond ASCII, or one of `OLD_BREAK`. */
const UNUSUAL = /[\x80-\x9f\u2028\u2029\ufeff]/;
const NEEDS_LIBRARY = /[\x80-\x84\x86-\x9f\ufeff]/;

interface TextInfo {
  /** In UTF-16 code units. */
  length: number;
  hasReturns: boolean;
  /** The first character that YAML 1.1 takes for a line break, and its offset in bytes. */
  oldBreak?: { char: string; offset: number };
}

/** Requires UTF-8 with no byte-order mark or control character. `Cursor` checks those below 32. */
export function checkText(bytes: Uint8Array): TextInfo {
  let [length, hasReturns] = [0, false];
  let oldBreak: TextInfo["oldBreak"];
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = Math.min(start + PART_SIZE, bytes.length);
    while (end < bytes.length && Utf8.isContinuation(bytes[end]) && end < start + 2 * PART_SIZE)
      end++;
    const text = Utf8.tryDecode(bytes.subarray(start, end));
    if (text === undefined || text.includes("\x7f")) throw UNSUPPORTED;
    if (text.length < end - start && UNUSUAL.test(text)) {
      if (NEEDS_LIBRARY.test(text)) throw UNSUPPORTED;
      const at = text.search(OLD_BREAK);
      oldBreak ??= { char: text[at], offset: start + Utf8.encode(text.slice(0, at)).length };
    }
    length += text.length;
    hasReturns ||= text.includes("\r");
  }
  return { length, hasReturns, oldBreak };
}

/** A copy with LF for each CRLF. */
export function withoutReturns(bytes: Uint8Array): Uint8Array {
  const copy = new Uint8Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] !== Byte.CarriageReturn) copy[length++] = bytes[at];
    else if (bytes[at + 1] !== Byte.LineFeed) throw UNSUPPORTED;
  }
  return copy.subarray(0, length);
}
