import { Byte } from "./byte.js";
import { Utf8 } from "./utf8.js";

export const enum Word {
  Size = 4,
  /** Buffers extend this far past their text, so that loops may read and write whole words. */
  Slack = 8,
}

const SHORT_TEXT = 256;

/** A short text, encoded in advance as little-endian 32-bit words so that it is fast to compare and write. */
export class EncodedText {
  readonly length: number;
  /** The last word holds the remaining 0 to 3 bytes, and zeros. */
  readonly words: number[];
  private readonly lastMask: number;

  constructor(bytes: ArrayLike<number>) {
    this.length = bytes.length;
    this.words = [];
    for (let index = 0; index <= bytes.length >> 2; index++) this.words.push(0);
    for (let at = 0; at < bytes.length; at++) this.words[at >> 2] |= bytes[at] << ((at & 3) * 8);
    this.lastMask = (1 << ((bytes.length & 3) * 8)) - 1;
  }

  static of(text: string): EncodedText {
    return new EncodedText(bytesOf(text));
  }

  matches(view: DataView, start: number, end: number): boolean {
    if (end - start !== this.length) return false;
    const { words } = this;
    const last = words.length - 1;
    let at = start;
    for (let index = 0; index < last; index++, at += Word.Size) {
      if (view.getInt32(at, true) !== words[index]) return false;
    }
    return (view.getInt32(at, true) & this.lastMask) === words[last];
  }
}

/** The UTF-8 of a text. Short ASCII gets a plain array, which is cheaper to allocate than a typed one. */
export function bytesOf(text: string): ArrayLike<number> {
  if (text.length > SHORT_TEXT) return Utf8.encode(text);
  const codes: number[] = [];
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) >= Byte.High) return Utf8.encode(text);
    codes.push(text.charCodeAt(at));
  }
  return codes;
}
