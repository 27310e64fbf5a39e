import { Byte, Limit, Utf8, Word } from "@fsonl/core/internal";
import { isMarker } from "../splitter.js";
import { type ScalarStyle, STOPS, YamlByte } from "./byte-tables.js";

/** Thrown to hand a segment to the library reader. It is made once, as stack traces are slow. */
export const UNSUPPORTED = new Error("this is left to the library reader");

/** The indentation at a document marker and at the segment's end, where all collections close. */
export const enum Indent {
  None = -1,
}

/** How much larger the output can be: `-` becomes `null`. Unused pages take no memory. */
const MAX_GROWTH = 4;

/** The comments between two members are held in the heap, so their size has a limit. */
const MAX_RUN = 2 ** 24;

/** The read position in a segment, which ends in a line feed, and the output written so far. */
export class Cursor {
  bytes: Uint8Array = new Uint8Array(0);
  at = 0;
  /** Where the current line starts, and how far it is indented. */
  lineStart = 0;
  indent: number = Indent.None;
  /** Of the comments that are dropped. */
  commentCount = 0;
  firstComment = 0;
  /** Where the comments start that have yet to be placed, if comments are kept. */
  comments: number[] | undefined;
  /** Where the last scalar or bracket ends. */
  valueEnd = 0;
  endsInBlock = false;
  /** Writes past the end of a typed array are ignored, so only reading checks for overflow. */
  out = new Uint8Array(0);
  length = 0;

  load(bytes: Uint8Array, keepsComments: boolean): void {
    this.comments = keepsComments ? [] : undefined;
    this.bytes = bytes;
    this.at = this.length = this.commentCount = 0;
    this.endsInBlock = false;
    const room = Math.min(bytes.length * MAX_GROWTH, Limit.Size);
    if (this.out.length >= room) return;
    const size = Math.min(room * 2, Limit.Size);
    this.out = new Uint8Array(size + Word.Slack).subarray(0, size);
  }

  written(): Uint8Array {
    if (this.length > this.out.length) throw UNSUPPORTED;
    return this.out.subarray(0, this.length);
  }

  /** The value of a string in the output, given without its quotes. */
  stringAt(start: number, end: number): string {
    if (this.length > this.out.length) throw UNSUPPORTED;
    const text = Utf8.decode(this.out, start, end);
    return text.includes("\\") ? JSON.parse(`"${text}"`) : text;
  }

  write(byte: number): void {
    this.out[this.length++] = byte;
  }

  writeAscii(text: string): void {
    for (let index = 0; index < text.length; index++) this.write(text.charCodeAt(index));
  }

  /** Writes a backslash and a letter. */
  writeEscape(letter: number): void {
    this.write(Byte.Backslash);
    this.write(letter);
  }

  writeLineFeeds(count: number): void {
    for (let left = count; left > 0; left--) this.writeEscape(Byte.LowerN);
  }

  /** Folds line breaks: one becomes a space, and of several the first is left out. */
  writeFold(breaks: number): void {
    if (breaks === 1) this.write(Byte.Space);
    else this.writeLineFeeds(breaks - 1);
  }

  /** Copies up to the next byte that is special in this style, and returns that byte. */
  copyText(style: ScalarStyle): number {
    const { bytes, out } = this;
    let { at, length } = this;
    let byte = bytes[at];
    while ((STOPS[byte] & style) === 0) {
      out[length++] = byte;
      byte = bytes[++at];
    }
    this.at = at;
    this.length = length;
    return byte;
  }

  /** Removes trailing spaces from the output, but keeps at least `least` bytes. */
  trimSpaces(least: number): void {
    while (this.length > least && this.out[this.length - 1] === Byte.Space) this.length--;
  }

  /** Gives the byte after the spaces. */
  skipSpaces(): number {
    const { bytes } = this;
    let { at } = this;
    while (bytes[at] === Byte.Space) at++;
    this.at = at;
    return bytes[at];
  }

  /** Whether a space or the end of the line follows the current byte. */
  isBeforeSpace(): boolean {
    const next = this.bytes[this.at + 1];
    return next === Byte.Space || next === Byte.LineFeed;
  }

  /** Goes from a line feed to the next line's text, past empty lines. Counts the line breaks. */
  skipBreaks(): number {
    for (let breaks = 1; ; breaks++) {
      this.lineStart = ++this.at;
      if (this.at === this.bytes.length) {
        this.indent = Indent.None;
        return breaks;
      }
      if (this.skipSpaces() === Byte.LineFeed) continue;
      this.indent = this.at - this.lineStart;
      const { bytes, at } = this;
      if (this.indent === 0 && (isMarker(bytes, at, "---") || isMarker(bytes, at, "...")))
        this.indent = Indent.None;
      return breaks;
    }
  }

  /** After `skipBreaks`, goes on to the first line that is no comment. */
  skipCommentLines(): void {
    while (this.indent !== Indent.None && this.bytes[this.at] === YamlByte.Hash) {
      this.skipComment();
      this.skipBreaks();
    }
  }

  /** Goes to the line feed, before which there may only be spaces and a comment. */
  finishLine(): void {
    const byte = this.skipSpaces();
    if (byte === Byte.LineFeed) return;
    if (byte !== YamlByte.Hash || this.bytes[this.at - 1] !== Byte.Space) throw UNSUPPORTED;
    this.skipComment();
  }

  /** Finishes the line, and goes to the next key, dash, value or marker. */
  nextLine(): void {
    this.finishLine();
    this.skipBreaks();
    this.skipCommentLines();
  }

  private skipComment(): void {
    const { bytes, comments } = this;
    let { at } = this;
    if (comments) comments.push(at);
    else if (this.commentCount++ === 0) this.firstComment = at;
    while (bytes[at] >= Byte.Space || bytes[at] === Byte.Tab) at++;
    if (bytes[at] !== Byte.LineFeed || (comments && at - comments[0] > MAX_RUN)) throw UNSUPPORTED;
    this.at = at;
  }
}
