import { Byte, hasText, isDigit } from "../bytes/ascii.js";
import { encodeText } from "../bytes/utf8.js";
import { syntaxFault } from "../fault.js";
import { MAX_DEPTH, TOO_DEEP } from "../limits.js";
import { expected, expectedValue, skipCharacter } from "./expected.js";
import { pushNonFinite, scanNumber } from "./scan-number.js";
import { scanString } from "./scan-string.js";
import { Dialect, Kind, Tape } from "./tape.js";

/** Keywords as little-endian words. */
const enum Keyword {
  True = 0x65757274,
  /** The letters after the `f`. */
  Alse = 0x65736c61,
  Null = 0x6c6c756e,
}

/** Checks the JSON value at `at` in full, pushes its tokens and returns its end. */
export function scanValue(tape: Tape, at: number, depth = 0): number {
  const byte = tape.bytes[at];
  if (byte === Byte.Quote) {
    const end = scanString(tape, at);
    tape.push(Kind.String, at, end);
    return end;
  }
  if (isDigit(byte) || byte === Byte.Minus) return scanNumber(tape, at);
  if (byte === Byte.OpenBrace) return scanObject(tape, at, depth + 1);
  if (byte === Byte.OpenBracket) return scanArray(tape, at, depth + 1);
  return scanKeyword(tape, at);
}

/** A tape whose first token is the value that `text` begins with. */
export function scanText(text: string, dialect: number = Dialect.Fsonl): Tape {
  const tape = new Tape(dialect);
  tape.load(encodeText(`${text}\n`));
  scanValue(tape, 0);
  return tape;
}

function scanObject(tape: Tape, start: number, depth: number): number {
  const { bytes } = tape;
  const token = open(tape, Kind.Object, start, depth);
  let at = skipGap(tape, start + 1);
  if (bytes[at] !== Byte.CloseBrace) {
    for (;;) {
      if (bytes[at] !== Byte.Quote) {
        if (endsAfterComma(tape, at, Byte.CloseBrace)) break;
        throw expected(bytes, at, "a key in double quotes");
      }
      const keyEnd = scanString(tape, at);
      tape.push(Kind.String, at, keyEnd);
      at = keyEnd;
      if (bytes[at] !== Byte.Colon) at = skipTo(tape, at, Byte.Colon, "`:` after the key");
      at = scanValue(tape, skipGap(tape, at + 1), depth);
      if (bytes[at] !== Byte.Comma) {
        at = skipGap(tape, at);
        if (bytes[at] === Byte.CloseBrace) break;
        at = skipTo(tape, at, Byte.Comma, "`,` or `}`");
      }
      at = skipGap(tape, at + 1);
    }
  }
  tape.close(token, at + 1);
  return at + 1;
}

function scanArray(tape: Tape, start: number, depth: number): number {
  const { bytes } = tape;
  const token = open(tape, Kind.Array, start, depth);
  let at = skipGap(tape, start + 1);
  if (bytes[at] !== Byte.CloseBracket) {
    do {
      at = scanValue(tape, at, depth);
      if (bytes[at] !== Byte.Comma) {
        at = skipGap(tape, at);
        if (bytes[at] === Byte.CloseBracket) break;
        at = skipTo(tape, at, Byte.Comma, "`,` or `]`");
      }
      at = skipGap(tape, at + 1);
    } while (!endsAfterComma(tape, at, Byte.CloseBracket));
  }
  tape.close(token, at + 1);
  return at + 1;
}

function open(tape: Tape, kind: Kind, start: number, depth: number): number {
  if (depth > MAX_DEPTH) throw syntaxFault(TOO_DEEP, start, start + 1, "flatten the value");
  const token = tape.length;
  tape.push(kind, start, start);
  return token;
}

function endsAfterComma(tape: Tape, at: number, closer: Byte): boolean {
  if (tape.bytes[at] !== closer || !(tape.dialect & Dialect.Comments)) return false;
  tape.loose = true;
  return true;
}

function scanKeyword(tape: Tape, at: number): number {
  const { bytes, view } = tape;
  const word = view.getInt32(at, true);
  if (word === Keyword.True || word === Keyword.Null) {
    tape.push(word === Keyword.True ? Kind.Bool : Kind.Null, at, at + 4);
    return at + 4;
  }
  if (bytes[at] === Byte.LowerF && view.getInt32(at + 1, true) === Keyword.Alse) {
    tape.push(Kind.Bool, at, at + 5);
    return at + 5;
  }
  return scanExtension(tape, at);
}

function scanExtension(tape: Tape, at: number): number {
  const { bytes, dialect } = tape;
  if (dialect & Dialect.Datetimes && bytes[at] === Byte.At) {
    const end = scanString(tape, at + 1);
    tape.push(Kind.Datetime, at + 1, end);
    tape.specials |= Kind.Datetime;
    return end;
  }
  if (dialect & Dialect.NonFinite) {
    if (hasText(bytes, at, "NaN")) return pushNonFinite(tape, at, "NaN");
    if (hasText(bytes, at, "Infinity")) return pushNonFinite(tape, at, "Infinity");
  }
  throw expectedValue(bytes, at);
}

function skipTo(tape: Tape, from: number, byte: Byte, name: string): number {
  const at = skipGap(tape, from);
  if (tape.bytes[at] !== byte) throw expected(tape.bytes, at, name);
  return at;
}

/** Skips what the dialect allows between tokens. Most often there is nothing. */
export function skipGap(tape: Tape, at: number): number {
  const byte = tape.bytes[at];
  return byte > Byte.Space && byte !== Byte.Slash ? at : skipWideGap(tape, at);
}

function skipWideGap(tape: Tape, start: number): number {
  const { bytes, dialect } = tape;
  for (let at = start; ; ) {
    const byte = bytes[at];
    if (byte === Byte.Space || byte === Byte.Tab) at++;
    else if (byte === Byte.LineFeed && dialect & Dialect.LineFeeds) at++;
    else if (byte === Byte.CarriageReturn && skipsReturn(tape, at)) at++;
    else if (byte === Byte.Slash && startsComment(tape, at)) at = skipComment(tape, at);
    else {
      if (at > start) tape.loose = true;
      return at;
    }
  }
}

/** The CR of a CRLF belongs to the line's end, where errors should point. */
function skipsReturn({ bytes, dialect }: Tape, at: number): boolean {
  const needed = bytes[at + 1] === Byte.LineFeed ? Dialect.LineFeeds : Dialect.CarriageReturns;
  return (dialect & needed) !== 0;
}

function startsComment({ bytes, dialect }: Tape, at: number): boolean {
  const second = bytes[at + 1];
  return (dialect & Dialect.Comments) !== 0 && (second === Byte.Slash || second === Byte.Star);
}

function skipComment(tape: Tape, start: number): number {
  const { bytes } = tape;
  const last = bytes.length - 1;
  const isBlock = bytes[start + 1] === Byte.Star;
  tape.comments.push(start);
  for (let at = start + 2; at < last; at = skipCharacter(bytes, at)) {
    if (isBlock && hasText(bytes, at, "*/")) return at + 2;
    if (!isBlock && (bytes[at] === Byte.LineFeed || bytes[at] === Byte.CarriageReturn)) return at;
  }
  if (isBlock) throw expected(bytes, last, "`*/` to close the comment");
  return last;
}
