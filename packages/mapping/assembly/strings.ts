import { Memory } from "../src/wasm/memory";
import { Byte, byteAt, isHexDigit, VECTOR } from "./scalars";

/** The stretch whose quotes, escapes and other stops are found at once. */
const WINDOW = 4 * VECTOR;

/** The bits of a word that mark its third and fourth bytes as continuations, and their values. */
const CONTINUATION_MASK: u32 = 0xc0c00000;
const CONTINUATIONS: u32 = 0x80800000;

// The length of each short escape and character, by its first two bytes. Looking it up, with no
// branch to mispredict, measured a quarter off the time for text with many escapes.
for (let second = 0; second <= 0xbf; second++) {
  const row = Memory.Lengths + (second << 8);
  if (isEscapeLetter(second)) store<u8>(row + Byte.Backslash, 2);
  if (second < 0x80) continue;
  for (let first = 0xc2; first <= 0xf4; first++)
    store<u8>(row + first, lengthOf((first << 8) | second));
}

/** Checks the string whose opening quote is at `start`, and returns its end, or 0 if it is invalid. */
export function scanString(start: i32): i32 {
  let at = start + 1;
  let stops = stopsAt(at);
  for (; stops === 0; stops = stopsAt(at)) at += VECTOR;
  at += i32(ctz(stops));
  return byteAt(at) === Byte.Quote ? at + 1 : scanUnusual(at);
}

/** The rest of a string that has more than plain ASCII. */
function scanUnusual(start: i32): i32 {
  let base = start;
  while (true) {
    let stops =
      stopsAt(base) |
      (stopsAt(base + VECTOR) << 16) |
      (stopsAt(base + 2 * VECTOR) << 32) |
      (stopsAt(base + 3 * VECTOR) << 48);
    let end = base;
    while (stops !== 0) {
      const at = base + i32(ctz(stops));
      if (byteAt(at) === Byte.Quote) return at + 1;
      end = scanCharacter(at);
      if (end === 0) return 0;
      // That is in two steps, since a shift by 64 or more would wrap round.
      stops &= (u64(-1) << (end - at)) << ctz(stops);
    }
    base = max(end, base + WINDOW);
  }
}

/** A bit for each quote, backslash, control character and byte that is not ASCII, in one vector. */
function stopsAt(at: i32): u64 {
  const bytes = v128.load(at);
  const marks = v128.or(
    i8x16.eq(bytes, i8x16.splat(i8(Byte.Quote))),
    i8x16.eq(bytes, i8x16.splat(i8(Byte.Backslash))),
  );
  // As signed numbers, the bytes that are not ASCII are below the space too.
  return u32(i8x16.bitmask(v128.or(marks, i8x16.lt_s(bytes, i8x16.splat(i8(Byte.Space))))));
}

/** An escape, or a sequence of UTF-8. */
function scanCharacter(start: i32): i32 {
  const word = load<u32>(start);
  const length = i32(load<u8>(Memory.Lengths + (word & 0xffff)));
  if (length === 0) return scanUnicodeEscape(start);
  const rest = CONTINUATION_MASK & (u32(-1) >> (32 - 8 * length));
  return (word ^ CONTINUATIONS) & rest ? 0 : start + length;
}

function scanUnicodeEscape(start: i32): i32 {
  if (byteAt(start) !== Byte.Backslash || byteAt(start + 1) !== Byte.LowerU) return 0;
  for (let at = start + 2; at < start + 6; at++) if (!isHexDigit(byteAt(at))) return 0;
  return start + 6;
}

/** The length of a character, by its first two bytes. The gaps are overlong forms, surrogates, and what is past U+10FFFF. */
function lengthOf(pair: i32): i32 {
  if (pair >= 0xc280 && pair <= 0xdfbf) return 2;
  if ((pair >= 0xe0a0 && pair <= 0xed9f) || (pair >= 0xee80 && pair <= 0xefbf)) return 3;
  return pair >= 0xf090 && pair <= 0xf48f ? 4 : 0;
}

function isEscapeLetter(byte: i32): bool {
  switch (byte) {
    case Byte.Quote:
    case Byte.Backslash:
    case Byte.Slash:
    case Byte.LowerB:
    case Byte.LowerF:
    case Byte.LowerN:
    case Byte.LowerR:
    case Byte.LowerT:
      return true;
    default:
      return false;
  }
}
