import { Byte } from "@fsonl/core/internal";
import type { Progress } from "../splitter.js";
import type { Annotator } from "./annotator.js";
import { copyBlock } from "./block-scalar.js";
import { isOpener, ScalarStyle, YamlByte } from "./byte-tables.js";
import { Cursor, Indent, UNSUPPORTED } from "./cursor.js";
import { KeyStack } from "./key-stack.js";
import { LossTracker } from "./loss-tracker.js";
import { beginPlain, finishPlain } from "./plain-scalar.js";
import { copyQuoted, isQuote, ONE_LINE } from "./quoted-scalar.js";
import { ScalarResolver } from "./scalar-resolver.js";

/** Keeps within the library's 1024 characters before a colon, which include a preceding gap. */
const enum MaxLength {
  Key = 760,
  Gap = 250,
}

/**
 * Reads block (indented) collections, and those in brackets that are on one line. A method that is
 * given the `indent` of a block stops at the line after its value; without one, it reads brackets.
 */
export class CollectionReader {
  protected readonly cursor = new Cursor();
  protected readonly losses = new LossTracker(this.cursor);
  protected readonly resolver = new ScalarResolver(this.cursor, this.losses);
  protected readonly keys = new KeyStack();
  /** Set if the segment may have something to put into annotations. */
  protected annotator: Annotator | undefined;
  /** A copy, which counts only if all of the segment can be read. */
  protected progress!: Progress;

  protected isAtDash(): boolean {
    const { cursor } = this;
    return cursor.bytes[cursor.at] === Byte.Minus && cursor.isBeforeSpace();
  }

  /** A value that starts a line or follows a dash, and so may be any collection. */
  protected node(parentIndent: number): void {
    const { cursor } = this;
    const { at, length, lineStart } = cursor;
    const recordDepth = this.progress.shape === "document" ? 0 : 1;
    if (this.losses.depth === recordDepth) this.losses.addComments();
    if (this.isAtDash()) this.sequence(false, at - lineStart);
    else if (!this.leaf(parentIndent)) {
      cursor.at = at;
      cursor.length = length;
      this.mapping(at - lineStart);
    }
  }

  /** With `isList`, each item is a record and is written on its own line. */
  protected sequence(isList: boolean, indent?: number): void {
    const { cursor, losses } = this;
    losses.enter();
    if (!isList) cursor.write(Byte.OpenBracket);
    for (let index = 0; this.hasMember(Byte.CloseBracket, index, indent); index++) {
      if (!isList && index > 0) cursor.write(Byte.Comma);
      losses.atIndex(isList ? this.progress.count++ : index);
      const start = cursor.at;
      if (indent !== undefined) cursor.at++;
      this.annotator?.open(start, cursor.at, indent);
      this.value(indent, true);
      this.annotator?.close();
      if (isList) cursor.write(Byte.LineFeed);
    }
    if (!isList) cursor.write(Byte.CloseBracket);
    losses.leave();
  }

  private mapping(indent?: number): void {
    const { cursor, losses, keys } = this;
    const base = keys.top;
    losses.enter();
    cursor.write(Byte.OpenBrace);
    for (let index = 0; this.hasMember(Byte.CloseBrace, index, indent); index++) {
      if (index > 0) cursor.write(Byte.Comma);
      this.key(indent);
      this.value(indent, false);
      this.annotator?.close();
    }
    cursor.write(Byte.CloseBrace);
    keys.close(base, cursor.out);
    losses.leave();
  }

  /** In brackets, it goes past the opener or a comma to the next member, or else past the closer. */
  private hasMember(closer: number, index: number, indent: number | undefined): boolean {
    const { cursor } = this;
    if (indent !== undefined) {
      return (
        index === 0 || (cursor.indent === indent && (closer === Byte.CloseBrace || this.isAtDash()))
      );
    }
    if (index === 0) cursor.at++;
    const byte = cursor.skipSpaces();
    if (byte === closer) {
      cursor.valueEnd = ++cursor.at;
      return false;
    }
    if (index > 0) {
      if (byte !== Byte.Comma) throw UNSUPPORTED;
      cursor.at++;
      cursor.skipSpaces();
    }
    return true;
  }

  /** Writes a key with its colon, and stops after that. */
  private key(indent?: number): void {
    const style = indent === undefined ? ScalarStyle.PlainInFlow : ScalarStyle.Plain;
    const { cursor } = this;
    const { at: offset, length: start } = cursor;
    if (isQuote(cursor.bytes[offset])) {
      copyQuoted(cursor, ONE_LINE);
      this.losses.atKey(start, cursor.length);
    } else {
      beginPlain(cursor, style);
      this.resolver.closeKey(start, offset);
    }
    if (cursor.bytes[cursor.at] !== Byte.Colon || cursor.at - offset > MaxLength.Key)
      throw UNSUPPORTED;
    if (style === ScalarStyle.Plain && !cursor.isBeforeSpace()) throw UNSUPPORTED;
    this.keys.add(start, cursor.length);
    cursor.write(Byte.Colon);
    cursor.at++;
    this.annotator?.open(offset, cursor.valueEnd + 1, indent);
  }

  private flowValue(): void {
    const { cursor } = this;
    const byte = cursor.bytes[cursor.at];
    if (byte === Byte.OpenBracket) this.sequence(false);
    else if (byte === Byte.OpenBrace) this.mapping();
    else if (isQuote(byte)) copyQuoted(cursor, ONE_LINE);
    else {
      const { at: offset, length: start } = cursor;
      beginPlain(cursor, ScalarStyle.PlainInFlow);
      this.resolver.closeValue(start, offset);
    }
  }

  /** What follows the dash or the colon of a member. */
  private value(indent: number | undefined, isItem: boolean): void {
    const { cursor } = this;
    const start = cursor.at;
    const byte = cursor.skipSpaces();
    if (indent === undefined) this.flowValue();
    else if (byte === Byte.LineFeed || byte === YamlByte.Hash)
      this.valueBelow(indent, isItem, start);
    else if (byte === YamlByte.Literal || byte === YamlByte.Folded) copyBlock(cursor, indent);
    else if (isItem) this.node(indent);
    else if (!this.leaf(indent)) throw UNSUPPORTED;
  }

  private valueBelow(indent: number, isItem: boolean, start: number): void {
    const { cursor } = this;
    cursor.nextLine();
    if (cursor.indent > indent) {
      const { length, lineStart } = cursor;
      this.node(indent);
      // After a comment or an empty line, the library may lose track of a scalar's indentation.
      if (lineStart > start + 1 && !isOpener(cursor.out[length])) throw UNSUPPORTED;
    } else if (cursor.indent === indent && !isItem && this.isAtDash()) this.sequence(false, indent);
    else if (cursor.at - start > MaxLength.Gap) throw UNSUPPORTED;
    else cursor.writeAscii("null");
  }

  /** Writes a scalar or a collection in brackets. It returns false for a scalar that is a key. */
  private leaf(parentIndent: number): boolean {
    const { cursor } = this;
    const { bytes, at: offset, length: start } = cursor;
    if (isOpener(bytes[offset])) {
      this.flowValue();
      cursor.nextLine();
      return true;
    }
    const isQuoted = isQuote(bytes[offset]);
    if (isQuoted) copyQuoted(cursor, parentIndent);
    else beginPlain(cursor, ScalarStyle.Plain);
    if (bytes[cursor.at] === Byte.Colon) return false;
    // A scalar that is a whole document has no indentation to end it.
    if (parentIndent === Indent.None) throw UNSUPPORTED;
    if (isQuoted) cursor.nextLine();
    else {
      finishPlain(cursor, parentIndent);
      this.resolver.closeValue(start, offset);
    }
    return true;
  }
}
