import { Byte, type ByteWriter, Utf8, Word } from "@fsonl/core/internal";
import type { Rows } from "./rows.js";
import { endsLine, isBreak } from "./scanner.js";
import { Each, stopsIn } from "./words.js";

/** The word `null`, and the letter of each escape that has one. */
const NULL = 0x6c6c756e;
const LETTERS = new Uint8Array(Byte.High);
for (const char of '\t\n\r"\\') LETTERS[char.charCodeAt(0)] = JSON.stringify(char).charCodeAt(2);

/** The bytes of a double, as which a key is copied. No eight bytes of UTF-8 are a NaN. */
const enum Double {
  Size = 8,
}

/**
 * Prints whole rows of plain numbers and strings while it scans them, which halves the time. It relies
 * on the first reading having found every row good, and leaves any unusual one to the general code.
 */
export class FastPrinter {
  /** The number of rows that the last call printed. */
  count = 0;
  /** What stands before the value of each column, filled up to whole doubles, and the true lengths. */
  private readonly leads: Float64Array;
  private readonly lengths: Int32Array;
  private readonly areStrings: Uint8Array;
  /** The most that a row gains but for escapes. */
  private readonly overhead: number;

  /** `closer` is the last byte of a record. */
  constructor(
    leads: readonly string[],
    areStrings: readonly boolean[],
    private readonly closer: number,
  ) {
    this.lengths = Int32Array.from(leads, (lead) => Utf8.encode(lead).length);
    const filled = leads.map(
      (lead, cell) => lead + " ".repeat(-this.lengths[cell] & (Double.Size - 1)),
    );
    const { buffer, byteOffset, length } = Utf8.encode(filled.join(""));
    const view = new DataView(buffer, byteOffset);
    this.leads = new Float64Array(length / Double.Size).map((_, at) =>
      view.getFloat64(at * Double.Size, true),
    );
    this.overhead = length + leads.length * Word.Size + 2;
    this.areStrings = Uint8Array.from(areStrings, Number);
  }

  /** Prints the rows at `from`, up to `lastLine` at most, and returns where it stopped. */
  print(row: Rows, from: number, lastLine: number, out: ByteWriter): number {
    const { bytes, view, size, delimiter } = row;
    const { leads, lengths, areStrings, overhead } = this;
    const delimiters = Math.imul(delimiter, Each.Low);
    const closer = this.closer | (Byte.LineFeed << 8);
    let start = from;
    this.count = 0;
    while (start < size && row.line <= lastLine) {
      out.reserve(overhead + 2 * (size - start));
      const target = out.view;
      let at = start - 1;
      let to = out.length;
      let lines = 1;
      for (let cell = 0, lead = 0; cell < lengths.length; cell++) {
        if (cell > 0 && bytes[at] !== delimiter) return start;
        const end = (to + lengths[cell]) | 0;
        for (; to < end; to += Double.Size) target.setFloat64(to, leads[lead++], true);
        to = end;
        const first = bytes[++at];
        const isString = areStrings[cell] !== 0;
        const isQuoted = first === Byte.Quote;
        if (first === delimiter || isBreak(first)) {
          target.setInt32(to, NULL, true);
          to += Word.Size;
          continue;
        }
        if (isString) target.setUint8(to++, Byte.Quote);
        else if ((first === Byte.Minus ? bytes[at + 1] : first) < Byte.Zero) return start;
        if (isQuoted && bytes[++at] === Byte.Quote) return start;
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
          if (at > size || LETTERS[byte] === 0) return start;
          if (byte === Byte.Quote) at++;
          else if (endsLine(bytes, at - 1)) lines++;
          target.setUint16(to, Byte.Backslash | (LETTERS[byte] << 8), true);
          to += 2;
        }
        if (isString) target.setUint8(to++, Byte.Quote);
      }

      if (!isBreak(bytes[at]) || !row.endRow(at)) return start;
      target.setUint16(to, closer, true);
      out.length = to + 2;
      row.line += lines;
      this.count++;
      start = row.end;
    }
    return start;
  }
}
