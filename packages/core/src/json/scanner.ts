import { isDigit } from "../bytes/ascii.js";
import { Byte } from "../bytes/byte.js";
import { syntaxErrorAt } from "../bytes/span-error.js";
import { Utf8 } from "../bytes/utf8.js";
import { Limit, TOO_DEEP } from "../limits.js";
import { expected, expectedKey, expectedValue } from "./expected.js";
import { skipGap } from "./scan-gap.js";
import { endOfPlainNumber, scanNumber } from "./scan-number.js";
import { scanString } from "./scan-string.js";
import type { Tape } from "./tape.js";
import { Dialect, Kind, Token } from "./token.js";

/** Keywords as little-endian words. */
const enum Keyword {
  True = 0x65757274,
  /** The letters after the `f`. */
  Alse = 0x65736c61,
  Null = 0x6c6c756e,
}

const NON_FINITE = ["NaN", "Infinity", "-Infinity"];

/**
 * Checks the JSON value at `start` in full, pushes its tokens and returns its end. `depth` is the
 * number of containers around it.
 *
 * It is one loop with its state in locals, because that is faster than recursive descent.
 * While a container is open, its `Next` holds the container around it.
 */
export function scanValue(tape: Tape, start: number, depth: number): number {
  const { bytes, view } = tape;
  let { tokens, length: top } = tape;
  let open: number = Token.None;
  let inObject = false;
  let isKey = false;
  for (let at = start; ; ) {
    if (top === tokens.length) tokens = tape.grow();
    const byte = bytes[at];
    let kind = Kind.String;
    let end = 0;
    if (byte === Byte.Quote) {
      end = scanString(bytes, view, at);
    } else if (byte === Byte.Space && open !== Token.None) {
      tape.hasGaps = true;
      at++;
      continue;
    } else if (!isKey && (isDigit(byte) || byte === Byte.Minus)) {
      kind = Kind.Number;
      end = endOfPlainNumber(bytes, at);
    } else if (!isKey && (byte === Byte.OpenBrace || byte === Byte.OpenBracket)) {
      if (++depth > Limit.Depth) throw syntaxErrorAt(TOO_DEEP, at, at + 1, "flatten the value");
      isKey = inObject = byte === Byte.OpenBrace;
      tokens[top + Token.Kind] = inObject ? Kind.Object : Kind.Array;
      tokens[top + Token.Start] = at++;
      tokens[top + Token.Next] = open;
      open = top;
      top += Token.Size;
      continue;
    }

    if (end > 0) {
      tokens[top + Token.Kind] = kind;
      tokens[top + Token.Start] = at;
      tokens[top + Token.End] = at = end;
      tokens[top + Token.Next] = top + Token.Size;
      top += Token.Size;
    } else {
      tape.length = top;
      end = open === Token.None ? at : skipGap(tape, at);
      if (end > at) {
        at = end;
        continue;
      }
      if (!closesHere(tape, at, open, isKey)) at = scanOtherValue(tape, at, isKey);
      top = tape.length;
      isKey = false;
    }

    if (isKey) {
      at = (bytes[at] === Byte.Colon ? at : skipToColon(tape, at)) + 1;
      isKey = false;
      continue;
    }
    // After a value come the ends of any number of containers, and then a comma.
    while (open === Token.None || bytes[at] !== Byte.Comma) {
      if (open === Token.None) {
        tape.length = top;
        return at;
      }
      if (bytes[at] !== (inObject ? Byte.CloseBrace : Byte.CloseBracket)) {
        at = skipAfterValue(tape, at, inObject);
        continue;
      }
      const outer = tokens[open + Token.Next];
      tokens[open + Token.End] = ++at;
      tokens[open + Token.Next] = top;
      open = outer;
      inObject = open !== Token.None && tokens[open + Token.Kind] === Kind.Object;
      depth--;
    }
    at++;
    isKey = inObject;
  }
}

/** Whether the open container ends where an item could start: it is empty, or has a trailing comma. */
function closesHere(tape: Tape, at: number, open: number, isKey: boolean): boolean {
  if (open === Token.None) return false;
  const closer = isKey ? Byte.CloseBrace : Byte.CloseBracket;
  if (tape.bytes[at] !== closer || isKey !== (tape.kind(open) === Kind.Object)) return false;
  if (tape.length === open + Token.Size) return true;
  tape.hasGaps = true;
  return (tape.dialect & Dialect.Comments) !== 0;
}

/** Any value but a string, a container or a plain number. */
function scanOtherValue(tape: Tape, at: number, isKey: boolean): number {
  const { bytes, view } = tape;
  if (isKey) throw expectedKey(bytes, at);
  const word = view.getInt32(at, true);
  if (word === Keyword.True) return tape.push(Kind.Bool, at, at + 4);
  if (word === Keyword.Null) return tape.push(Kind.Null, at, at + 4);
  if (bytes[at] === Byte.LowerF && view.getInt32(at + 1, true) === Keyword.Alse) {
    return tape.push(Kind.Bool, at, at + 5);
  }
  const first = bytes[at] === Byte.Minus ? at + 1 : at;
  return isDigit(bytes[first]) ? scanNumber(tape, at) : scanExtension(tape, at);
}

function scanExtension(tape: Tape, at: number): number {
  const { bytes, view, dialect } = tape;
  if (dialect & Dialect.Datetimes && bytes[at] === Byte.At && bytes[at + 1] === Byte.Quote) {
    tape.specials |= Kind.Datetime;
    return tape.push(Kind.Datetime, at + 1, scanString(bytes, view, at + 1));
  }
  const word = NON_FINITE.find((each) => Utf8.hasText(bytes, at, each));
  if (!word || !(dialect & Dialect.NonFinite)) throw expectedValue(bytes, at);
  tape.specials |= Kind.NonFinite;
  return tape.push(Kind.NonFinite, at, at + word.length);
}

function skipToColon(tape: Tape, from: number): number {
  const at = skipGap(tape, from);
  if (tape.bytes[at] !== Byte.Colon) throw expected(tape.bytes, at, "`:` after the key");
  return at;
}

/** Where neither a comma nor the container's end follows a value, only a gap may. */
function skipAfterValue(tape: Tape, from: number, inObject: boolean): number {
  const at = skipGap(tape, from);
  if (at === from) throw expected(tape.bytes, at, inObject ? "`,` or `}`" : "`,` or `]`");
  return at;
}
