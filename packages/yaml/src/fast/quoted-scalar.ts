import { Byte } from "@fsonl/core/internal";
import { ScalarStyle, YamlByte } from "./byte-tables.js";
import { type Cursor, UNSUPPORTED } from "./cursor.js";
import { copyEscape } from "./escapes.js";

/** Pass this as `parentIndent` to reject a string that spans lines. */
export const ONE_LINE = 2 ** 30 - 1;

export function isQuote(byte: number): boolean {
  return byte === Byte.Quote || byte === YamlByte.Apostrophe;
}

/** Writes a string in single or double quotes as `JSON.stringify` would, and stops after it. */
export function copyQuoted(cursor: Cursor, parentIndent: number): void {
  const { bytes } = cursor;
  const quote = bytes[cursor.at++];
  cursor.write(Byte.Quote);
  for (;;) {
    const runStart = cursor.length;
    const byte = cursor.copyText(ScalarStyle.Quoted);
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
        if (quote === Byte.Quote || bytes[cursor.at] !== YamlByte.Apostrophe) break;
        cursor.at++;
      }
      if (byte < Byte.Space) throw UNSUPPORTED;
      if (byte === YamlByte.Apostrophe) cursor.write(byte);
      else cursor.writeEscape(byte);
    }
  }
  cursor.write(Byte.Quote);
  cursor.valueEnd = cursor.at;
}

function skipBreaks(cursor: Cursor, parentIndent: number): number {
  const breaks = cursor.skipBreaks();
  if (cursor.indent <= parentIndent) throw UNSUPPORTED;
  return breaks;
}
