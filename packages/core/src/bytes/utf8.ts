import { Byte } from "./byte.js";

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const strictDecoder = new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });

/** Up to this length, a loop over ASCII beats a call into the decoder. */
const SHORT_TEXT = 12;

/** Lone surrogates have no UTF-8 form. Under the `u` flag, the range skips whole pairs. */
const LONE_SURROGATES = /[\ud800-\udfff]/gu;

/** The length of the multi-byte character at `at`, or 0 if it is not valid (RFC 3629, section 4). */
export function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  const second = bytes[at + 1];
  if (lead < 0xc2 || lead > 0xf4 || !Utf8.isContinuation(second)) return 0;
  if (lead < 0xe0) return 2;
  if (!Utf8.isContinuation(bytes[at + 2])) return 0;
  if (lead < 0xf0) {
    return (lead === 0xe0 && second < 0xa0) || (lead === 0xed && second > 0x9f) ? 0 : 3;
  }
  if (!Utf8.isContinuation(bytes[at + 3])) return 0;
  return (lead === 0xf0 && second < 0x90) || (lead === 0xf4 && second > 0x8f) ? 0 : 4;
}

/** Text as bytes. */
export const Utf8 = {
  /** Encodes JSON or FSONL text. A lone surrogate becomes the escape that means the same. */
  encode(text: string): Uint8Array {
    return encoder.encode(
      text.replace(LONE_SURROGATES, (half) => JSON.stringify(half).slice(1, -1)),
    );
  },

  decode(bytes: Uint8Array, start = 0, end = bytes.length): string {
    if (end - start <= SHORT_TEXT) {
      let text = "";
      let at = start;
      while (at < end && bytes[at] < Byte.High) text += String.fromCharCode(bytes[at++]);
      if (at >= end) return text;
    }
    return decoder.decode(bytes.subarray(start, end));
  },

  /** The text of `bytes`, or nothing if they are not UTF-8. */
  tryDecode(bytes: Uint8Array): string | undefined {
    try {
      return strictDecoder.decode(bytes);
    } catch {
      return undefined;
    }
  },

  hasText(bytes: Uint8Array, at: number, ascii: string): boolean {
    if (at + ascii.length > bytes.length) return false;
    for (let index = 0; index < ascii.length; index++) {
      if (bytes[at + index] !== ascii.charCodeAt(index)) return false;
    }
    return true;
  },

  /** The position after the byte-order mark at `at`, or `at` if there is none. */
  skipBom(bytes: Uint8Array, at: number): number {
    return Utf8.hasText(bytes, at, "\xef\xbb\xbf") ? at + 3 : at;
  },

  isContinuation(byte: number): boolean {
    return (byte & 0xc0) === 0x80;
  },

  countLines(bytes: Uint8Array, start: number, end: number): number {
    let count = 0;
    for (let at = start; at < end; at++) if (bytes[at] === Byte.LineFeed) count++;
    return count;
  },
};
