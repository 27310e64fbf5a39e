import { Byte } from "../bytes/byte.js";
import { expected, skipCharacter } from "./expected.js";
import type { Tape } from "./tape.js";
import { Dialect } from "./token.js";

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
      if (at > start) tape.hasGaps = true;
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
  if (tape.commentCount++ === 0) tape.firstComment = start;
  for (let at = start + 2; at < last; ) {
    const byte = bytes[at];
    if (isBlock && byte === Byte.Star && bytes[at + 1] === Byte.Slash) return at + 2;
    if (!isBlock && (byte === Byte.LineFeed || byte === Byte.CarriageReturn)) return at;
    at = byte < Byte.High ? at + 1 : skipCharacter(bytes, at);
  }
  if (isBlock) throw expected(bytes, last, "`*/` to close the comment");
  return last;
}
