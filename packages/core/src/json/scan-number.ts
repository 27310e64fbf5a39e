import { Byte, hasText, isDigit } from "../bytes/ascii.js";
import { decodeText } from "../bytes/utf8.js";
import { syntaxFault } from "../fault.js";
import { expected } from "./expected.js";
import { Dialect, Kind, type Tape } from "./tape.js";

/** A number shorter than this, with an exponent of at most two digits, cannot overflow a double. */
const SAFE_LENGTH = 200;

/** Checks the number at `start`, pushes it and returns its end. */
export function scanNumber(tape: Tape, start: number): number {
  const { bytes } = tape;
  const first = bytes[start] === Byte.Minus ? start + 1 : start;
  let at = skipDigits(bytes, first);
  if (at === first || (bytes[first] === Byte.Zero && at > first + 1)) {
    return scanOdd(tape, start, first);
  }
  if (bytes[at] === Byte.Dot) {
    const fraction = at + 1;
    at = skipDigits(bytes, fraction);
    if (at === fraction) throw expected(bytes, at, "a digit after the dot", "write `1.0`, or `1`");
  }
  if ((bytes[at] | Byte.CaseBit) === Byte.LowerE || at - start >= SAFE_LENGTH) {
    return scanLarge(tape, start, at);
  }
  tape.push(Kind.Number, start, at);
  return at;
}

function skipDigits(bytes: Uint8Array, at: number): number {
  while (isDigit(bytes[at])) at++;
  return at;
}

/** The rest of a number that might overflow, from the end of its digits. */
function scanLarge(tape: Tape, start: number, at: number): number {
  const { bytes } = tape;
  let risky = at - start >= SAFE_LENGTH;
  if ((bytes[at] | Byte.CaseBit) === Byte.LowerE) {
    const sign = bytes[at + 1];
    const exponent = sign === Byte.Plus || sign === Byte.Minus ? at + 2 : at + 1;
    at = skipDigits(bytes, exponent);
    if (at === exponent) throw expected(bytes, at, "a digit in the exponent");
    risky ||= at - exponent > 2;
  }
  if (!risky || !overflows(decodeText(bytes, start, at))) {
    tape.push(Kind.Number, start, at);
  } else if (tape.dialect & Dialect.Overflow) {
    tape.push(Kind.Overflow, start, at);
    tape.specials |= Kind.Overflow;
  } else {
    throw syntaxFault("this number is too large for a double", start, at, "write it as a string");
  }
  return at;
}

/** Whole numbers may have any length. */
export function overflows(number: string): boolean {
  return /[.eE]/.test(number) && !Number.isFinite(Number(number));
}

/** What starts like a number, but has no digit or a leading zero at `first`. */
function scanOdd(tape: Tape, start: number, first: number): number {
  const { bytes } = tape;
  if (isDigit(bytes[first])) {
    const hint = "drop the zero, or write it as a string";
    throw syntaxFault("a number cannot have a leading zero", start, skipDigits(bytes, first), hint);
  }
  if (tape.dialect & Dialect.NonFinite && hasText(bytes, first, "Infinity")) {
    return pushNonFinite(tape, start, "-Infinity");
  }
  throw expected(bytes, first, "a digit after the minus sign");
}

export function pushNonFinite(tape: Tape, start: number, word: string): number {
  tape.push(Kind.NonFinite, start, start + word.length);
  tape.specials |= Kind.NonFinite;
  return start + word.length;
}
