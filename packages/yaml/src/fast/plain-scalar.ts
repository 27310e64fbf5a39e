import { Byte } from "@fsonl/core/internal";
import { INDICATORS, Mark, STOPS, Style } from "./byte-tables.js";
import { type Cursor, NOT_PLAIN } from "./cursor.js";

// A plain scalar is written as a string that is still open, until `Meanings` has looked at it.

/** Copies the first line of a plain scalar. It stops at the colon if it is a key. */
export function beginPlain(cursor: Cursor, style: Style): void {
  const byte = cursor.bytes[cursor.at];
  if (INDICATORS[byte] === 1) {
    const mayStart = byte === Byte.Minus || byte === Mark.Question || byte === Byte.Colon;
    if (!mayStart || isIndicator(cursor, style)) throw NOT_PLAIN;
  }
  cursor.write(Byte.Quote);
  copyLine(cursor, style);
}

/** Copies the lines that go on with a plain scalar, and goes to the line after it. */
export function finishPlain(cursor: Cursor, parentIndent: number): void {
  const { bytes } = cursor;
  while (bytes[cursor.at] === Byte.LineFeed) {
    const breaks = cursor.skipBreaks();
    if (cursor.indent <= parentIndent || bytes[cursor.at] === Mark.Hash) {
      cursor.skipCommentLines();
      return;
    }
    cursor.writeFold(breaks);
    copyLine(cursor, Style.Plain);
  }
  cursor.nextLine();
}

function copyLine(cursor: Cursor, style: Style): void {
  for (; ; cursor.at++) {
    const byte = cursor.copyText(style);
    if (byte === Byte.Colon) {
      if (isIndicator(cursor, style)) break;
    } else if (byte === Mark.Hash) {
      if (cursor.bytes[cursor.at - 1] === Byte.Space) break;
    } else if (byte === Byte.Quote || byte === Byte.Backslash) cursor.write(Byte.Backslash);
    else break;
    cursor.write(byte);
  }
  cursor.trimSpaces(0);
}

/** Whether what follows the dash, question mark or colon in hand makes it syntax and not text. */
function isIndicator({ bytes, at }: Cursor, style: Style): boolean {
  const next = bytes[at + 1];
  return next <= Byte.Space || (style === Style.PlainInFlow && STOPS[next] === Style.PlainInFlow);
}
