// Each function checks the token at `start` and returns its end, or 0 if it is invalid or unusual.
// A line ends in LF, at which every loop stops, and memory goes on for some vectors past that.

import { Byte } from "../../core/src/bytes/byte";
import { bytesOf, TextRef } from "./tables";

export const VECTOR = 16;

/** Stands after a vector's last byte, in a mask with a bit for each. */
const PAST_VECTOR = 1 << VECTOR;

/** A number within these cannot overflow a double. */
const enum Safe {
  Length = 200,
  ExponentDigits = 2,
}

export function byteAt(at: i32): i32 {
  return load<u8>(at);
}

export function hasText(at: i32, text: TextRef): bool {
  let done = 0;
  while (true) {
    const differences = i8x16.ne(v128.load(at + done), v128.load(bytesOf(text) + done));
    const same = ctz(i8x16.bitmask(differences) | PAST_VECTOR);
    if (done + same >= text.length) return true;
    if (same < VECTOR) return false;
    done += VECTOR;
  }
}

export function scanNumber(start: i32): i32 {
  const first = byteAt(start) === Byte.Minus ? start + 1 : start;
  let at = skipDigits(first);
  if (at === first || (byteAt(first) === Byte.Zero && at > first + 1)) return 0;
  if (byteAt(at) === Byte.Dot) {
    const fraction = at + 1;
    at = skipDigits(fraction);
    if (at === fraction) return 0;
  }
  if ((byteAt(at) | Byte.CaseBit) === Byte.LowerE) {
    const sign = byteAt(at + 1);
    const exponent = sign === Byte.Plus || sign === Byte.Minus ? at + 2 : at + 1;
    at = skipDigits(exponent);
    if (at === exponent || at - exponent > Safe.ExponentDigits) return 0;
  }
  return at - start < Safe.Length ? at : 0;
}

function skipDigits(start: i32): i32 {
  let at = start;
  while (true) {
    const values = i8x16.sub(v128.load(at), i8x16.splat(i8(Byte.Zero)));
    const others = i8x16.bitmask(i8x16.gt_u(values, i8x16.splat(9)));
    if (others !== 0) return at + ctz(others);
    at += VECTOR;
  }
}

export function isHexDigit(byte: i32): bool {
  return u32(byte - Byte.Zero) < 10 || u32((byte | Byte.CaseBit) - Byte.LowerA) < 6;
}
