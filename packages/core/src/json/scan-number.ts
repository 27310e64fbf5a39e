import { isDigit } from "../bytes/ascii.js";
import { Byte } from "../bytes/byte.js";
import { syntaxErrorAt } from "../bytes/span-error.js";
import { Utf8 } from "../bytes/utf8.js";
import { expected } from "./expected.js";
import type { Tape } from "./tape.js";
import { Dialect, Kind } from "./token.js";

/** A number shorter than this, with an exponent of at most two digits, cannot overflow a double. */
const SAFE_LENGTH = 200;
const SAFE_EXPONENT_DIGITS = 2;

/** The end of the number at `start` if it is valid, short and without an exponent. Otherwise 0. */
export function endOfPlainNumber(bytes: Uint8Array, start: number): number {
  const first = bytes[start] === Byte.Minus ? start + 1 : start;
  let at = first;
  let byte = bytes[at];
  if (byte === Byte.Zero) byte = bytes[++at];
  else while (isDigit(byte)) byte = bytes[++at];
  if (at === first || isDigit(byte)) return 0;
  if (byte === Byte.Dot) {
    byte = bytes[++at];
    if (!isDigit(byte)) return 0;
    while (isDigit(byte)) byte = bytes[++at];
  }
  return (byte | Byte.CaseBit) === Byte.LowerE || at - start >= SAFE_LENGTH ? 0 : at;
}

/** Checks any number at `start` that has a first digit, pushes it and returns its end. */
export function scanNumber(tape: Tape, start: number): number {
  const { bytes, dialect } = tape;
  const first = bytes[start] === Byte.Minus ? start + 1 : start;
  let at = skipDigits(bytes, first, "a digit");
  if (bytes[first] === Byte.Zero && at > first + 1) {
    const hint = "drop the zero, or write it as a string";
    throw syntaxErrorAt("a number cannot have a leading zero", start, at, hint);
  }
  if (bytes[at] === Byte.Dot) at = skipDigits(bytes, at + 1, "a digit after the dot");
  let isSafe = at - start < SAFE_LENGTH;
  if ((bytes[at] | Byte.CaseBit) === Byte.LowerE) {
    const sign = bytes[at + 1];
    const exponent = sign === Byte.Plus || sign === Byte.Minus ? at + 2 : at + 1;
    at = skipDigits(bytes, exponent, "a digit in the exponent");
    isSafe &&= at - exponent <= SAFE_EXPONENT_DIGITS;
  }
  if (isSafe || !overflows(Utf8.decode(bytes, start, at))) return tape.push(Kind.Number, start, at);
  if (!(dialect & Dialect.Overflow)) {
    throw syntaxErrorAt("this number is too large for a double", start, at, "write it as a string");
  }
  tape.specials |= Kind.Overflow;
  return tape.push(Kind.Overflow, start, at);
}

/** Whole numbers may have any length. */
export function overflows(number: string): boolean {
  return /[.eE]/.test(number) && !Number.isFinite(Number(number));
}

function skipDigits(bytes: Uint8Array, start: number, what: string): number {
  let at = start;
  while (isDigit(bytes[at])) at++;
  if (at === start) throw expected(bytes, at, what);
  return at;
}
