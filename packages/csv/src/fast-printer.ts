import { Byte, type ByteWriter, type EncodedText, Word } from "@fsonl/core/internal";
import { Each, endsLine, isBreak, type Scanner, stopsIn } from "./scanner.js";

/** The word `null`, and the letter of each escape that has one. */
const NULL = 0x6c6c756e;
const LETTERS = new Uint8Array(Byte.High);
for (const char of '\t\n\r"\\') LETTERS[char.charCodeAt(0)] = JSON.stringify(char).charCodeAt(2);

/**
 * Prints a whole row of plain numbers and strings while it scans it, which halves the time. It relies
 * on the first reading having found every row good, and leaves any unusual one to the general code.
 */
export function printUsualRow(
  row: Scanner,
  start: number,
  out: ByteWriter,
  leads: readonly EncodedText[],
  areStrings: readonly boolean[],
): boolean {
  const { bytes, view, size, delimiter } = row;
  const delimiters = Math.imul(delimiter, Each.Low);
  const target = out.view;
  let at = start - 1;
  let to = out.length;
  let lines = 1;
  for (let cell = 0; cell < leads.length; cell++) {
    if (cell > 0 && bytes[at] !== delimiter) return false;
    const { words, length } = leads[cell];
    for (let index = 0; index < words.length; index++)
      target.setInt32(to + index * Word.Size, words[index], true);
    to += length;
    const first = bytes[++at];
    const isString = areStrings[cell];
    const isQuoted = first === Byte.Quote;
    if (first === delimiter || first === Byte.LineFeed || first === Byte.CarriageReturn) {
      target.setInt32(to, NULL, true);
      to += Word.Size;
      continue;
    }
    if (isString) target.setUint8(to++, Byte.Quote);
    else if ((first === Byte.Minus ? bytes[at + 1] : first) < Byte.Zero) return false;
    if (isQuoted && bytes[++at] === Byte.Quote) return false;
    for (const others = isQuoted ? 0 : delimiters; ; ) {
      const word = view.getInt32(at, true);
      target.setInt32(to, word, true);
      const stops = stopsIn(word, others);
      if (stops === 0) {
        at += Word.Size;
        to += Word.Size;
        continue;
      }
      const plain = (31 - Math.clz32(stops & -stops)) >> 3;
      at += plain;
      to += plain;
      if (!isQuoted) break;
      const byte = bytes[at++];
      if (byte === Byte.Quote && bytes[at] !== Byte.Quote) break;
      if (at > size || LETTERS[byte] === 0) return false;
      if (byte === Byte.Quote) at++;
      else if (endsLine(bytes, at - 1)) lines++;
      target.setUint16(to, Byte.Backslash | (LETTERS[byte] << 8), true);
      to += 2;
    }
    if (isString) target.setUint8(to++, Byte.Quote);
  }
  if (!isBreak(bytes[at]) || !row.endRow(at)) return false;
  row.lines = lines;
  out.length = to;
  return true;
}
