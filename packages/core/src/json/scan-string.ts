import { isDigit } from "../bytes/ascii.js";
import { Byte } from "../bytes/byte.js";
import { Word } from "../bytes/encoded-text.js";
import { type SpanError, syntaxErrorAt } from "../bytes/span-error.js";
import { codePointName, endsLine, expected, skipCharacter } from "./expected.js";

/** One byte repeated through a word, for testing four bytes at once. */
const enum Each {
  One = 0x01010101,
  /** XOR with 2 moves `"` to 0x20, next to the control characters, and the space away. */
  Two = 0x02020202,
  AboveSpace = 0x21212121,
  Backslash = 0x5c5c5c5c,
  HighBit = 0x80808080 | 0,
}

const SHORT_ESCAPES = new Uint8Array(256);
for (const letter of '"\\/bfnrt') SHORT_ESCAPES[letter.charCodeAt(0)] = 1;

/** Checks the string whose opening quote is at `start`, and returns its end. */
export function scanString(bytes: Uint8Array, view: DataView, start: number): number {
  let at = start + 1;
  for (;;) {
    // A subtraction sets a byte's high bit if it is a quote, a control character, a backslash or
    // not ASCII. Borrows only spoil the bytes after the first such one.
    const word = view.getInt32(at, true);
    const stops =
      (((word ^ Each.Two) - Each.AboveSpace) | ((word ^ Each.Backslash) - Each.One)) & Each.HighBit;
    if (stops === 0) {
      at += Word.Size;
      continue;
    }
    at += (31 - Math.clz32(stops & (~stops + 1))) >> 3;
    if (bytes[at] === Byte.Quote) return at + 1;
    const isShortEscape = bytes[at] === Byte.Backslash && SHORT_ESCAPES[bytes[at + 1]] === 1;
    at = isShortEscape ? at + 2 : skipUnusual(bytes, at);
  }
}

function skipUnusual(bytes: Uint8Array, at: number): number {
  if (bytes[at] === Byte.Backslash) {
    if (bytes[at + 1] !== Byte.LowerU) {
      throw expected(bytes, at + 1, "an escape after `\\`", "write a backslash as `\\\\`");
    }
    for (let digit = at + 2; digit < at + 6; digit++) {
      if (!isHexDigit(bytes[digit])) throw expected(bytes, digit, "four hex digits after `\\u`");
    }
    return at + 6;
  }
  if (bytes[at] < Byte.Space) throw controlCharacterError(bytes, at);
  while (bytes[at] >= Byte.High) at = skipCharacter(bytes, at);
  return at;
}

function isHexDigit(byte: number): boolean {
  const lower = byte | Byte.CaseBit;
  return isDigit(byte) || (lower >= Byte.LowerA && lower <= Byte.LowerF);
}

function controlCharacterError(bytes: Uint8Array, at: number): SpanError {
  if (at === bytes.length - 1 || endsLine(bytes, at)) {
    const hint = "close the string; a line break inside one is written `\\n`";
    return expected(bytes, at, 'a closing `"`', hint);
  }
  const character = String.fromCharCode(bytes[at]);
  const reason = `a string cannot hold the control character ${codePointName(character)}`;
  const escaped = JSON.stringify(character).slice(1, -1);
  return syntaxErrorAt(reason, at, at + 1, `write it as \`${escaped}\``);
}
