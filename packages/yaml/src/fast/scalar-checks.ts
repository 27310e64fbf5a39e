import { Byte, Utf8 } from "@fsonl/core/internal";
import { YamlByte } from "./byte-tables.js";

// Cheap tests on the bytes of a plain scalar, so that most need no decoding or `resolvePlain`.

/** The words that are not strings in some version, in some mix of cases. */
const WORDS = ["true", "false", "null", "y", "n", "yes", "no", "on", "off"];
const LONGEST_WORD = "false".length;
const YEAR_LENGTH = 4;

/** The words by their first letter. */
const WORDS_AT: string[][] = Array.from({ length: 256 }, () => []);
for (const word of WORDS) {
  WORDS_AT[word.charCodeAt(0)].push(word);
  WORDS_AT[word.charCodeAt(0) - Byte.CaseBit].push(word);
}

/** Whether it is spelled as in JSON, with no exponent, and so means the same in every version. */
export function isJsonLiteral(bytes: Uint8Array, start: number, end: number): boolean {
  const first = bytes[start];
  if (first > Byte.Nine) {
    const word = first === Byte.LowerT ? "true" : first === Byte.LowerF ? "false" : "null";
    return end - start === word.length && Utf8.hasText(bytes, start, word);
  }
  const whole = first === Byte.Minus ? start + 1 : start;
  const point = skipDigits(bytes, whole, end);
  if (point === whole || (bytes[whole] === Byte.Zero && point > whole + 1)) return false;
  if (point === end) return true;
  return bytes[point] === Byte.Dot && point + 1 < end && skipDigits(bytes, point + 1, end) === end;
}

/** False only for what is a string in every version, and to Ruby. */
export function mayResolve(bytes: Uint8Array, start: number, end: number): boolean {
  const first = bytes[start];
  if (first <= Byte.Nine) return first >= Byte.Plus && mayBeNumberOrDate(bytes, start, end);
  if (first === Byte.Colon) return true;
  if (end - start > LONGEST_WORD) return false;
  const words = WORDS_AT[first];
  for (let index = 0; index < words.length; index++) {
    if (isWord(bytes, start, end, words[index])) return true;
  }
  return first === YamlByte.Tilde;
}

/** Rules out versions and addresses by their second dot, and other text by a stray dash, space or slash. */
function mayBeNumberOrDate(bytes: Uint8Array, start: number, end: number): boolean {
  if (bytes[start] === Byte.Slash) return false;
  const mayBeDate = end > start + YEAR_LENGTH && bytes[start + YEAR_LENGTH] === Byte.Minus;
  for (let at = start + 1, dots = 0; at < end; at++) {
    const byte = bytes[at];
    if (byte === Byte.Dot && ++dots > 1) return false;
    if (byte === Byte.Slash || (byte === Byte.Space && !mayBeDate)) return false;
    if (byte === Byte.Minus && !mayBeDate && (bytes[at - 1] | Byte.CaseBit) !== Byte.LowerE) {
      return false;
    }
  }
  return true;
}

function isWord(bytes: Uint8Array, start: number, end: number, word: string): boolean {
  if (end - start !== word.length) return false;
  for (let at = start + 1; at < end; at++) {
    if ((bytes[at] | Byte.CaseBit) !== word.charCodeAt(at - start)) return false;
  }
  return true;
}

function skipDigits(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && bytes[at] >= Byte.Zero && bytes[at] <= Byte.Nine) at++;
  return at;
}
