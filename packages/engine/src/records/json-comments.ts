import { Byte, type ByteWriter, Kind, type Tape, Token, Utf8 } from "@fsonl/core/internal";
import { Annotation } from "../model/annotations.js";
import { type Comment, CommentPlacer, type MemberSpan } from "../model/place-comments.js";
import { reprint } from "./reprint.js";

/** The comments in a stretch of JSON that has been scanned. */
export function findComments(bytes: Uint8Array, from: number, to: number): Comment[] {
  const comments: Comment[] = [];
  for (let at = from; at < to; at++) {
    if (bytes[at] === Byte.Quote) {
      for (at++; bytes[at] !== Byte.Quote; at++) if (bytes[at] === Byte.Backslash) at++;
    } else if (bytes[at] === Byte.Slash) {
      comments.push(commentAt(bytes, at));
      at = comments[comments.length - 1].end - 1;
    }
  }
  return comments;
}

/** The comment at `start`. The last of `bytes` is a terminator, and never part of it. */
function commentAt(bytes: Uint8Array, start: number): Comment {
  const isBlock = bytes[start + 1] === Byte.Star;
  const closes = (at: number) =>
    isBlock
      ? bytes[at] === Byte.Star && bytes[at + 1] === Byte.Slash
      : bytes[at] === Byte.LineFeed || bytes[at] === Byte.CarriageReturn;
  let end = start + "//".length;
  while (end < bytes.length - 1 && !closes(end)) end++;
  const text = Utf8.decode(bytes, start + "//".length, end);
  return isBlock ? { start, end: end + "*/".length, text: text.trimEnd() } : { start, end, text };
}

/** The comment that ends the line of a value, if there is one, and the offset at which the search stopped. */
export function findTrailing(bytes: Uint8Array, from: number): { comment?: Comment; end: number } {
  const skip = (at: number) => {
    while (bytes[at] === Byte.Space || bytes[at] === Byte.Tab || bytes[at] === Byte.Comma) at++;
    return at;
  };
  const start = skip(from);
  if (bytes[start] !== Byte.Slash) return { end: start };
  if (bytes[start + 1] !== Byte.Slash && bytes[start + 1] !== Byte.Star) return { end: start + 1 };
  const comment = commentAt(bytes, start);
  const end = skip(comment.end);
  return bytes[end] < Byte.Space || bytes[end] === Byte.CloseBracket ? { comment, end } : { end };
}

/** Writes the value on the tape as a line of the model, with its comments. */
export function printCommented(out: ByteWriter, tape: Tape, comments: readonly Comment[]): void {
  const members: (MemberSpan & { token: number })[] = [];
  const visit = (token: number, start: number) => {
    const kind = tape.kind(token);
    const isContainer = (kind & Kind.Container) !== 0;
    members.push({ token, start, end: tape.end(token), isContainer });
    for (const child of tape.children(token))
      visit(kind === Kind.Object ? child + Token.Size : child, tape.start(child));
  };
  visit(0, tape.start(0));
  const where = { from: tape.start(0), isStart: false };
  const placed = CommentPlacer.placeAll(tape.bytes, comments, members, where);
  const annotations = new Map(Array.from(placed.annotations, ([{ token }, each]) => [token, each]));
  reprint(out, tape, 0, { annotationOf: (token) => annotations.get(token) });
  out.text(`\n${Annotation.commentLine(placed.foot)}`);
}
