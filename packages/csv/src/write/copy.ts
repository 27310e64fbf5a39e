// The fast path from JSON text that is known to be valid. What it declines is left to `RowWriter`.
import { Byte, type ByteWriter, type EncodedText, type Tape, Word } from "@fsonl/core/internal";
import { Each, stopsIn } from "../words.js";
import type { Column } from "./columns.js";

/** The character for each letter after a backslash, and 0 for `u`. */
const UNESCAPED = Uint8Array.from({ length: 256 }, (_, letter) =>
  '\0"\\/\b\f\n\r\t'.charCodeAt('"\\/bfnrt'.indexOf(String.fromCharCode(letter)) + 1),
);

/** The first characters of a string that may be a formula. */
const FORMULA_START = UNESCAPED.map((_, byte) => +"=+-@\t\r".includes(String.fromCharCode(byte)));

/** Copies a line that has each of `prefixes` before a value, and returns the start of the next, or 0. */
export function copyRow(
  tape: Tape,
  start: number,
  out: ByteWriter,
  columns: readonly Column[],
  prefixes: readonly EncodedText[],
  delimiter: number,
): number {
  const { bytes, view } = tape;
  const target = out.view;
  let at = start;
  let put = out.length;
  for (let index = 0; index < prefixes.length; index++) {
    const value = at + prefixes[index].length;
    if (value >= bytes.length || !prefixes[index].matches(view, at, value)) return 0;
    if (index > 0) target.setUint8(put++, delimiter);
    // Most values are plain numbers, which are copied a word at a time.
    const begin = put;
    let word = 0;
    let stops = 0;
    for (at = value; ; at += Word.Size, put += Word.Size) {
      word = view.getInt32(at, true);
      target.setInt32(put, word, true);
      stops = (~(word + Each.FromMinus) | (word + Each.PastNine)) & Each.High;
      if (stops !== 0) break;
    }
    const passed = (31 - Math.clz32(stops & -stops)) >> 3;
    const stop = (word >> (passed << 3)) & 0xff;
    at += passed;
    put += passed;
    if (stop === Byte.Comma || stop === Byte.CloseBrace) continue;
    out.length = begin;
    at = copyCell(tape, value, out, columns[index], delimiter);
    if (at === 0) return 0;
    put = out.length;
  }
  out.length = put;
  if (bytes[at++] !== Byte.CloseBrace) return 0;
  if (bytes[at] === Byte.CarriageReturn) at++;
  return bytes[at] === Byte.LineFeed ? at + 1 : 0;
}

/** Copies a string, number, boolean or null, for which `out` has room, and returns its end, or 0. */
export function copyCell(
  tape: Tape,
  start: number,
  out: ByteWriter,
  column: Column,
  delimiter: number,
): number {
  const { bytes } = tape;
  const first = bytes[start];
  if (first === Byte.Quote) return copyString(tape, start + 1, out, column, delimiter);
  if (first === Byte.LowerN) return start + "null".length;
  const target = out.bytes;
  let at = start;
  let put = out.length;
  for (let byte = first; byte >= Byte.Minus || byte === Byte.Plus; byte = bytes[++at]) {
    if (byte > Byte.Nine) {
      if (byte === Byte.CloseBrace || byte === Byte.CloseBracket) break;
      // Of letters, it takes those of a boolean, and an exponent that has its sign.
      if (first < Byte.LowerF && bytes[at + 1] > Byte.Minus) return 0;
    }
    target[put++] = byte;
  }
  out.length = put;
  return at;
}

function copyString(
  { bytes, view }: Tape,
  start: number,
  out: ByteWriter,
  column: Column,
  delimiter: number,
): number {
  const lead = bytes[start] === Byte.Backslash ? UNESCAPED[bytes[start + 1]] : bytes[start];
  if (FORMULA_START[lead] || bytes[start] === Byte.Quote) return 0;
  const { bytes: target, view: words, length: begin } = out;
  const first = column.wasQuoted ? begin + 1 : begin;
  let { isQuoted } = column;
  let delimiters = Math.imul(delimiter, Each.Low);
  let at = start;
  let put = first;
  for (;;) {
    const word = view.getInt32(at, true);
    words.setInt32(put, word, true);
    const stops = stopsIn(word, delimiters);
    if (stops === 0) {
      at += Word.Size;
      put += Word.Size;
      continue;
    }
    const plain = (31 - Math.clz32(stops & -stops)) >> 3;
    at += plain;
    put += plain;
    let byte = bytes[at++];
    if (byte === Byte.Quote) break;
    if (byte === Byte.Backslash) byte = UNESCAPED[bytes[at++]];
    if (byte === 0) return 0;
    target[put++] = byte;
    if (byte === Byte.Quote) target[put++] = byte;
    else if (byte !== delimiter && byte !== Byte.LineFeed && byte !== Byte.CarriageReturn) continue;
    isQuoted = true;
    // Further delimiters change nothing.
    delimiters = 0;
  }
  if (isQuoted !== column.wasQuoted) target.copyWithin(isQuoted ? begin + 1 : begin, first, put);
  out.length += put - first + (isQuoted ? 2 : 0);
  if (isQuoted) target[begin] = target[out.length - 1] = Byte.Quote;
  column.wasQuoted = isQuoted;
  return at;
}
