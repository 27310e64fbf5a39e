import { Byte } from "@fsonl/core/internal";
import { ScalarStyle, YamlByte } from "./byte-tables.js";
import { type Cursor, UNSUPPORTED } from "./cursor.js";

/** Writes a `|` or `>` scalar, and goes to the line after it. */
export function copyBlock(cursor: Cursor, parentIndent: number): void {
  const { bytes } = cursor;
  const isFolded = bytes[cursor.at++] === YamlByte.Folded;
  let chomping: number | undefined;
  /** How much further than its parent the text is indented, if the header says. */
  let step: number | undefined;
  for (; ; cursor.at++) {
    const byte = bytes[cursor.at];
    if (!chomping && (byte === Byte.Minus || byte === Byte.Plus)) chomping = byte;
    else if (!step && byte > Byte.Zero && byte <= Byte.Nine) step = byte - Byte.Zero;
    else break;
  }
  cursor.finishLine();

  const headerEnd = cursor.at;
  cursor.skipBreaks();
  const indent = step === undefined ? cursor.indent : parentIndent + step;
  if (indent <= parentIndent || cursor.indent < indent) throw UNSUPPORTED;
  cursor.at = headerEnd;

  cursor.write(Byte.Quote);
  let breaks = skipToText(cursor, indent);
  cursor.writeLineFeeds(breaks - 1);
  for (let isFirst = true, mayFold = false; ; isFirst = false) {
    const byte = bytes[cursor.at];
    const folds = isFolded && byte !== Byte.Space && byte !== Byte.Tab;
    if (mayFold && folds) cursor.writeFold(breaks);
    else if (!isFirst) cursor.writeLineFeeds(breaks);
    mayFold = folds;
    const isBlank = copyLine(cursor);
    cursor.valueEnd = cursor.at + 1;
    breaks = skipToText(cursor, indent);
    const isLast = bytes[cursor.at] === Byte.LineFeed;
    // Lines of spaces at either end have rules of their own.
    if (isBlank && (isFirst || isLast)) throw UNSUPPORTED;
    if (isLast) break;
  }
  if (chomping === Byte.Plus || step !== undefined) cursor.valueEnd = cursor.at + 1;
  if (chomping !== Byte.Minus) cursor.writeLineFeeds(chomping === Byte.Plus ? breaks : 1);
  cursor.endsInBlock = chomping !== Byte.Minus && breaks === 1 && cursor.at === bytes.length - 1;
  cursor.write(Byte.Quote);
  cursor.nextLine();
}

/**
 * Goes from a line feed past empty lines and the indentation, and returns the number of breaks.
 * If the scalar has no more text, it stops at its last line feed.
 */
function skipToText(cursor: Cursor, indent: number): number {
  const { bytes } = cursor;
  for (let breaks = 1; ; breaks++) {
    const start = cursor.at + 1;
    if (start === bytes.length) return breaks;
    let at = start;
    while (at < start + indent && bytes[at] === Byte.Space) at++;
    const isEmpty = bytes[at] === Byte.LineFeed;
    if (isEmpty || at === start + indent) cursor.at = at;
    if (!isEmpty) return breaks;
  }
}

/** Tells whether the line had only spaces. */
function copyLine(cursor: Cursor): boolean {
  const start = cursor.at;
  const isBlank = cursor.skipSpaces() === Byte.LineFeed;
  for (cursor.at = start; ; cursor.at++) {
    const byte = cursor.copyText(ScalarStyle.Block);
    if (byte === Byte.LineFeed) return isBlank;
    if (byte < Byte.Space && byte !== Byte.Tab) throw UNSUPPORTED;
    cursor.writeEscape(byte === Byte.Tab ? Byte.LowerT : byte);
  }
}
