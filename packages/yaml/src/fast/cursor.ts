import { Byte, MAX_SIZE } from "@fsonl/core/internal";
import { Mark, STOPS, type Style } from "./byte-tables.js";

/** The one object that is thrown to give way, since making an error costs a stack trace. */
export const NOT_PLAIN = new Error("this is left to the general reader");

/** The indentation at a document marker and at the end of the piece, where all collections close. */
export const enum Indent {
  None = -1,
}

export const MARKER_LENGTH = 3;

/** `-` becomes `null`, and `\0` becomes `\u0000`. Pages that are never written take no memory. */
const MOST_GROWTH = 4;

/** The place in a piece, which is whole lines, and the text of the model that it has given so far. */
export class Cursor {
  bytes: Uint8Array = new Uint8Array(0);
  at = 0;
  /** Where the line in hand starts, and how far it is indented. */
  lineStart = 0;
  indent: number = Indent.None;
  commentCount = 0;
  firstComment = 0;
  endsInBlock = false;
  /** Writing past its end has no effect, so its room is checked only once, in `written`. */
  out = new Uint8Array(0);
  length = 0;

  load(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.at = this.length = this.commentCount = 0;
    this.endsInBlock = false;
    const room = Math.min(bytes.length * MOST_GROWTH, MAX_SIZE);
    if (this.out.length < room) this.out = new Uint8Array(Math.min(room * 2, MAX_SIZE));
  }

  written(): Uint8Array {
    if (this.length > this.out.length) throw NOT_PLAIN;
    return this.out.subarray(0, this.length);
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

  /** What stands for the line breaks between two lines of a folded text. */
  writeFold(breaks: number): void {
    if (breaks === 1) this.write(Byte.Space);
    else this.writeLineFeeds(breaks - 1);
  }

  /** Copies up to the next byte that needs a look in this style, and gives that byte. */
  copyText(style: Style): number {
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

  /** Takes back the spaces that were written last, down to the length `least`. */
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

  /** Whether a space or the end of the line follows the byte in hand. */
  standsAlone(): boolean {
    const next = this.bytes[this.at + 1];
    return next === Byte.Space || next === Byte.LineFeed;
  }

  /** Goes from a line feed to the text of the next line that has any. Gives the number of breaks. */
  skipBreaks(): number {
    for (let breaks = 1; ; breaks++) {
      this.lineStart = ++this.at;
      if (this.at === this.bytes.length) {
        this.indent = Indent.None;
        return breaks;
      }
      if (this.skipSpaces() === Byte.LineFeed) continue;
      this.indent = this.at - this.lineStart;
      if (this.indent === 0 && this.isAtMarker()) this.indent = Indent.None;
      return breaks;
    }
  }

  /** After `skipBreaks`, goes on to the first line that is no comment. */
  skipCommentLines(): void {
    while (this.indent !== Indent.None && this.bytes[this.at] === Mark.Hash) {
      this.skipComment();
      this.skipBreaks();
    }
  }

  /** Goes to the line feed, before which there may only be spaces and a comment. */
  finishLine(): void {
    const byte = this.skipSpaces();
    if (byte === Byte.LineFeed) return;
    if (byte !== Mark.Hash || this.bytes[this.at - 1] !== Byte.Space) throw NOT_PLAIN;
    this.skipComment();
  }

  /** Finishes the line, and goes to the next key, dash, value or marker. */
  nextLine(): void {
    this.finishLine();
    this.skipBreaks();
    this.skipCommentLines();
  }

  private skipComment(): void {
    if (this.commentCount++ === 0) this.firstComment = this.at;
    const { bytes } = this;
    let { at } = this;
    while (bytes[at] >= Byte.Space || bytes[at] === Byte.Tab) at++;
    if (bytes[at] !== Byte.LineFeed) throw NOT_PLAIN;
    this.at = at;
  }

  private isAtMarker(): boolean {
    const { bytes, at } = this;
    const byte = bytes[at];
    return (
      (byte === Byte.Minus || byte === Byte.Dot) &&
      bytes[at + 1] === byte &&
      bytes[at + 2] === byte &&
      bytes[at + MARKER_LENGTH] <= Byte.Space
    );
  }
}
