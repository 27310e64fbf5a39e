import { Byte } from "@fsonl/core/internal";
import { INDICATORS, ScalarStyle, STOPS, YamlByte } from "./byte-tables.js";
import { type Cursor, UNSUPPORTED } from "./cursor.js";

// A plain scalar is written without its closing quote, until `ScalarResolver` decides its type.

/** Copies the first line of a plain scalar. It stops at the colon if it is a key. */
export function beginPlain(cursor: Cursor, style: ScalarStyle): void {
  const byte = cursor.bytes[cursor.at];
  if (INDICATORS[byte] === 1) {
    const mayStart = byte === Byte.Minus || byte === YamlByte.Question || byte === Byte.Colon;
    if (!mayStart || isIndicator(cursor, style)) throw UNSUPPORTED;
  }
  cursor.write(Byte.Quote);
  copyLine(cursor, style);
}

/** Copies the continuation lines of a plain scalar, and goes to the line after it. */
export function finishPlain(cursor: Cursor, parentIndent: number): void {
  const { bytes } = cursor;
  while (bytes[cursor.at] === Byte.LineFeed) {
    const breaks = cursor.skipBreaks();
    if (cursor.indent <= parentIndent || bytes[cursor.at] === YamlByte.Hash) {
      cursor.skipCommentLines();
      return;
    }
    cursor.writeFold(breaks);
    copyLine(cursor, ScalarStyle.Plain);
  }
  cursor.nextLine();
}

function copyLine(cursor: Cursor, style: ScalarStyle): void {
  for (; ; cursor.at++) {
    const byte = cursor.copyText(style);
    if (byte === Byte.Colon) {
      if (isIndicator(cursor, style)) break;
    } else if (byte === YamlByte.Hash) {
      if (cursor.bytes[cursor.at - 1] === Byte.Space) break;
    } else if (byte === Byte.Quote || byte === Byte.Backslash) cursor.write(Byte.Backslash);
    else break;
    cursor.write(byte);
  }
  const { length } = cursor;
  cursor.trimSpaces(0);
  cursor.valueEnd = cursor.at - (length - cursor.length);
}

/** Whether what follows the current dash, question mark or colon makes it syntax and not text. */
function isIndicator({ bytes, at }: Cursor, style: ScalarStyle): boolean {
  const next = bytes[at + 1];
  return (
    next <= Byte.Space ||
    (style === ScalarStyle.PlainInFlow && STOPS[next] === ScalarStyle.PlainInFlow)
  );
}
