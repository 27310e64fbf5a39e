import { Byte } from "@fsonl/core/internal";
import { type Cursor, UNSUPPORTED } from "./cursor.js";

// Escapes are read without making strings, since PyYAML writes one for each character beyond ASCII.

/** The characters that the letters stand for, in the same order. */
const ESCAPED = byLetter('"\\bfnrt /0aevN_LP', '"\\\b\f\n\r\t /\0\x07\x1b\v\x85\xa0\u2028\u2029');
const DIGIT_COUNTS = byLetter("xuU", "\x02\x04\x08");
const DIGIT_VALUES = Int8Array.from({ length: 256 }, (_, byte) =>
  "0123456789abcdef".indexOf(String.fromCharCode(byte).toLowerCase()),
);

/** How JSON spells each ASCII character. */
const SPELLINGS = Array.from({ length: Byte.High }, (_, code) =>
  JSON.stringify(String.fromCharCode(code)).slice(1, -1),
);

const enum CodePoint {
  HighSurrogates = 0xd800,
  LowSurrogates = 0xdc00,
  AfterSurrogates = 0xe000,
  Astral = 0x10000,
  Last = 0x10ffff,
}

/** A table with -1 for all other bytes. */
function byLetter(letters: string, values: string): Int16Array {
  const table = new Int16Array(256).fill(-1);
  for (let index = 0; index < letters.length; index++) {
    table[letters.charCodeAt(index)] = values.charCodeAt(index);
  }
  return table;
}

/** Writes the character of the current escape as `JSON.stringify` would, and stops after it. */
export function copyEscape(cursor: Cursor): void {
  let code = readEscape(cursor);
  if (code >= CodePoint.HighSurrogates && code < CodePoint.AfterSurrogates) {
    const low = code < CodePoint.LowSurrogates ? readEscape(cursor) : 0;
    if (low < CodePoint.LowSurrogates || low >= CodePoint.AfterSurrogates) throw UNSUPPORTED;
    code =
      CodePoint.Astral +
      ((code - CodePoint.HighSurrogates) << 10) +
      (low - CodePoint.LowSurrogates);
  }
  if (code < Byte.High) cursor.writeAscii(SPELLINGS[code]);
  else writeUtf8(cursor, code);
}

function readEscape(cursor: Cursor): number {
  const { bytes, at } = cursor;
  if (bytes[at] !== Byte.Backslash) throw UNSUPPORTED;
  const letter = bytes[at + 1];
  cursor.at += 2;
  if (ESCAPED[letter] >= 0) return ESCAPED[letter];
  if (DIGIT_COUNTS[letter] < 0) throw UNSUPPORTED;
  let code = 0;
  // A segment ends in a line feed, which is no digit.
  for (let left = DIGIT_COUNTS[letter]; left > 0; left--) {
    const digit = DIGIT_VALUES[bytes[cursor.at++]];
    code = code * 16 + digit;
    if (digit < 0 || code > CodePoint.Last) throw UNSUPPORTED;
  }
  return code;
}

/** UTF-8: the first byte has a high bit for each byte, and the others carry six bits each. */
function writeUtf8(cursor: Cursor, code: number): void {
  const trailing = code < 0x800 ? 1 : code < CodePoint.Astral ? 2 : 3;
  cursor.write(((0xff80 >> trailing) & 0xff) | (code >> (6 * trailing)));
  for (let shift = 6 * (trailing - 1); shift >= 0; shift -= 6) {
    cursor.write(0x80 | ((code >> shift) & 0x3f));
  }
}
