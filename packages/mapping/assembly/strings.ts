// The dispatcher has checked that the text is UTF-8, so only escapes and control characters matter here.

import { Byte } from "../../core/src/bytes/byte";
import { byteAt, isHexDigit, VECTOR } from "./scalars";

/** Text with escapes is checked this many bytes at once, with a bit for each in a mask. */
const WINDOW = 4 * VECTOR;

const ODD_BITS: u64 = (u64(0xaaaaaaaa) << 32) | 0xaaaaaaaa;

// A byte is the letter of an escape if it equals the entry for its low four bits, so the first must not be 0.
// `b` and `r` have the same low bits as the quote, and are left to `isRareEscape`.
const LETTERS = i8x16(1, 0, 0x22, 0, 0x74, 0, 0x66, 0, 0, 0, 0, 0, 0x5c, 0, 0x6e, 0x2f);

/** Checks the string whose opening quote is at `start`, and returns its end, or 0 if it is invalid. */
export function scanString(start: i32): i32 {
  let at = start + 1;
  let stops = stopsAt(at);
  for (; stops === 0; stops = stopsAt(at)) at += VECTOR;
  at += ctz(stops);
  return byteAt(at) === Byte.Quote ? at + 1 : scanEscaped(at);
}

function stopsAt(at: i32): i32 {
  return i8x16.bitmask(v128.or(inline.always(endsAt(at)), backslashAt(at)));
}

/** The rest of a string that has escapes. It goes by masks, since a branch for each would be mispredicted. */
function scanEscaped(start: i32): i32 {
  let base = start;
  /** 1 if the window before ended in an escape, whose letter has been checked. */
  let carried: u64 = 0;
  while (true) {
    const backslashes = inline.always(backslashesIn(base)) & ~carried;
    // Subtracting runs through each row of backslashes, and so tells its odd places from its even ones.
    const escapes = ((((backslashes << 1) | ODD_BITS) - backslashes) ^ ODD_BITS) & backslashes;
    const ends = inline.always(endsIn(base)) & ~((escapes << 1) | carried);
    const others = escapes & ~inline.always(lettersIn(base + 1));
    for (let rest = others & (ends - 1) & ~ends; rest !== 0; rest &= rest - 1) {
      if (!isRareEscape(base + i32(ctz(rest)))) return 0;
    }
    const end = base + i32(ctz(ends));
    if (ends !== 0) return byteAt(end) === Byte.Quote ? end + 1 : 0;
    carried = escapes >> (WINDOW - 1);
    base += WINDOW;
  }
}

function backslashesIn(at: i32): u64 {
  return maskOf(backslashAt(at), backslashAt(at + 16), backslashAt(at + 32), backslashAt(at + 48));
}

function endsIn(at: i32): u64 {
  return maskOf(endsAt(at), endsAt(at + 16), endsAt(at + 32), endsAt(at + 48));
}

function lettersIn(at: i32): u64 {
  return maskOf(letterAt(at), letterAt(at + 16), letterAt(at + 32), letterAt(at + 48));
}

/** A bit for each marked byte of a window. A loop over its vectors measured a third slower. */
function maskOf(first: v128, second: v128, third: v128, fourth: v128): u64 {
  const low = u32(i8x16.bitmask(first) | (i8x16.bitmask(second) << VECTOR));
  return u64(low) | (u64(i8x16.bitmask(third) | (i8x16.bitmask(fourth) << VECTOR)) << 32);
}

function backslashAt(at: i32): v128 {
  return i8x16.eq(v128.load(at), i8x16.splat(i8(Byte.Backslash)));
}

/** Marks quotes and control characters. */
function endsAt(at: i32): v128 {
  const controls = i8x16.le_u(v128.load(at), i8x16.splat(i8(Byte.Space - 1)));
  return v128.or(controls, i8x16.eq(v128.load(at), i8x16.splat(i8(Byte.Quote))));
}

function letterAt(at: i32): v128 {
  const bytes = v128.load(at);
  return i8x16.eq(bytes, i8x16.swizzle(LETTERS, v128.and(bytes, i8x16.splat(0x0f))));
}

function isRareEscape(start: i32): bool {
  const letter = byteAt(start + 1);
  if (letter !== Byte.LowerU) return letter === Byte.LowerR || letter === Byte.LowerB;
  for (let at = start + 2; at < start + 6; at++) if (!isHexDigit(byteAt(at))) return false;
  return true;
}
