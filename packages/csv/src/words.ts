// Finds the bytes that need care four at a time, in a little-endian word.
import { Word } from "@fsonl/core/internal";

/** A bit of each byte in a word, and the bytes that JSON escapes. */
export const enum Each {
  Low = 0x01010101,
  High = 0x80808080 | 0,
  ToSpace = 0x60606060,
  Quote = 0x22222222,
  Backslash = 0x5c5c5c5c,
  /** Added to a byte, these set its high bit from `-` on, and from past `9` on. */
  FromMinus = 0x53535353,
  PastNine = 0x46464646,
}

/** The high bit of each byte in a word that JSON escapes, or that is the byte of `others`. */
export function stopsIn(word: number, others: number): number {
  // Without its high bit, no byte carries into the next.
  const low = word & ~Each.High;
  const quotes = (low ^ Each.Quote) + ~Each.High;
  const backslashes = (low ^ Each.Backslash) + ~Each.High;
  const plain = (low + Each.ToSpace) & quotes & backslashes & ((low ^ others) + ~Each.High);
  return ~(plain | word) & Each.High;
}

/** The place of the next such byte, or of one that is not ASCII. */
export function skipPlain(view: DataView, from: number, others = 0): number {
  for (let at = from; ; at += Word.Size) {
    const word = view.getInt32(at, true);
    const stops = stopsIn(word, others) | (word & Each.High);
    if (stops !== 0) return at + ((31 - Math.clz32(stops & -stops)) >> 3);
  }
}
