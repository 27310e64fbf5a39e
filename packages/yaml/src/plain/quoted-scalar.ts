import { Byte, decodeText, encodeText, LONE_SURROGATE } from "@fsonl/core/internal";
import { Mark, Style } from "./characters.js";
import { type Cursor, NOT_PLAIN } from "./cursor.js";

/** As the indentation of a parent, it allows no second line. */
export const ONE_LINE = 2 ** 30 - 1;

/** The letters of the escapes that JSON writes in the same way. */
const SHARED_ESCAPES = new Set(Array.from('"\\bfnrt', (letter) => letter.charCodeAt(0)));

const OTHER_ESCAPES: Readonly<Record<string, string | undefined>> = {
  " ": " ",
  "/": "/",
  "0": "\0",
  a: "\x07",
  e: "\x1b",
  v: "\v",
  N: "\x85",
  _: "\xa0",
  L: "\u2028",
  P: "\u2029",
};

const HEX_DIGITS: Readonly<Record<string, number | undefined>> = { x: 2, u: 4, U: 8 };
const LAST_CODE_POINT = 0x10ffff;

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
    } else if (byte === Byte.Backslash && quote === Byte.Quote) copyEscape(cursor, parentIndent);
    else {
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

function copyEscape(cursor: Cursor, parentIndent: number): void {
  const letter = cursor.bytes[cursor.at + 1];
  if (SHARED_ESCAPES.has(letter)) {
    cursor.writeEscape(letter);
    cursor.at += 2;
  } else if (letter === Byte.LineFeed) {
    cursor.at++;
    cursor.writeLineFeeds(skipBreaks(cursor, parentIndent) - 1);
  } else {
    let text = readEscape(cursor);
    if (LONE_SURROGATE.test(text)) text += readEscape(cursor);
    if (LONE_SURROGATE.test(text)) throw NOT_PLAIN;
    for (const byte of encodeText(JSON.stringify(text).slice(1, -1))) cursor.write(byte);
  }
}

function readEscape(cursor: Cursor): string {
  const { bytes, at } = cursor;
  if (bytes[at] !== Byte.Backslash) throw NOT_PLAIN;
  const letter = String.fromCharCode(bytes[at + 1]);
  cursor.at += 2 + (HEX_DIGITS[letter] ?? 0);
  const known = OTHER_ESCAPES[letter];
  if (known) return known;
  const digits = decodeText(bytes, at + 2, cursor.at);
  const code = Number.parseInt(digits, 16);
  if (!/^[\da-fA-F]+$/.test(digits) || code > LAST_CODE_POINT) throw NOT_PLAIN;
  return String.fromCodePoint(code);
}
