import { Byte } from "@fsonl/core/internal";
import { Mark, Style } from "./byte-tables.js";
import { type Cursor, NOT_PLAIN } from "./cursor.js";
import { copyEscape } from "./escapes.js";

/** As the indentation of a parent, it allows no second line. */
export const ONE_LINE = 2 ** 30 - 1;

export function isQuote(byte: number): boolean {
  return byte === Byte.Quote || byte === Mark.Apostrophe;
}

/** Writes a string in single or double quotes as `JSON.stringify` would, and stops after it. */
export function copyQuoted(cursor: Cursor, parentIndent: number): void {
  const { bytes } = cursor;
  const quote = bytes[cursor.at++];
  cursor.write(Byte.Quote);
  for (;;) {
    const runStart = cursor.length;
    const byte = cursor.copyText(Style.Quoted);
    if (byte === Byte.LineFeed) {
      cursor.trimSpaces(runStart);
      cursor.writeFold(skipBreaks(cursor, parentIndent));
    } else if (byte === Byte.Backslash && quote === Byte.Quote) {
      if (bytes[cursor.at + 1] !== Byte.LineFeed) copyEscape(cursor);
      else {
        cursor.at++;
        cursor.writeLineFeeds(skipBreaks(cursor, parentIndent) - 1);
      }
    } else {
      cursor.at++;
      if (byte === quote) {
        if (quote === Byte.Quote || bytes[cursor.at] !== Mark.Apostrophe) break;
        cursor.at++;
      }
      if (byte < Byte.Space) throw NOT_PLAIN;
      if (byte === Mark.Apostrophe) cursor.write(byte);
      else cursor.writeEscape(byte);
    }
  }
  cursor.write(Byte.Quote);
}

function skipBreaks(cursor: Cursor, parentIndent: number): number {
  const breaks = cursor.skipBreaks();
  if (cursor.indent <= parentIndent) throw NOT_PLAIN;
  return breaks;
}
