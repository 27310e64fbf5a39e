import { Byte } from "@fsonl/core/internal";
import { copyBlock } from "./block-scalar.js";
import { isOpener, ScalarStyle, YamlByte } from "./byte-tables.js";
import { Indent, UNSUPPORTED } from "./cursor.js";
import { FlowReader, MaxLength } from "./flow-reader.js";
import { beginPlain, finishPlain } from "./plain-scalar.js";
import { copyQuoted, isQuote } from "./quoted-scalar.js";

/** Reads block (indented) collections. Each method stops at the line after its value. */
export class BlockReader extends FlowReader {
  /** The length of a record's own path: 0 in a single document, and otherwise 1. */
  protected recordDepth = 0;

  protected isAtDash(): boolean {
    const { cursor } = this;
    return cursor.bytes[cursor.at] === Byte.Minus && cursor.isBeforeSpace();
  }

  /** With `isList`, each item is a record and is written on its own line. */
  protected sequence(indent: number, isList: boolean): void {
    const { cursor, losses } = this;
    losses.enter();
    if (!isList) cursor.write(Byte.OpenBracket);
    for (let index = 0; index === 0 || (cursor.indent === indent && this.isAtDash()); index++) {
      if (!isList && index > 0) cursor.write(Byte.Comma);
      losses.atIndex(isList ? this.count++ : index);
      this.annotator?.open(cursor.at, cursor.at + 1, indent);
      cursor.at++;
      this.value(indent, true);
      this.annotator?.close();
      if (isList) cursor.write(Byte.LineFeed);
    }
    if (!isList) cursor.write(Byte.CloseBracket);
    losses.leave();
  }

  /** A value that starts a line or follows a dash, and so may be any collection. */
  protected node(parentIndent: number): void {
    const { cursor } = this;
    const { at, length, lineStart } = cursor;
    if (this.losses.depth === this.recordDepth) this.losses.addComments();
    if (this.isAtDash()) this.sequence(at - lineStart, false);
    else if (!this.leaf(parentIndent)) {
      cursor.at = at;
      cursor.length = length;
      this.mapping(at - lineStart);
    }
  }

  private mapping(indent: number): void {
    const { cursor, losses, keys } = this;
    const base = keys.top;
    losses.enter();
    cursor.write(Byte.OpenBrace);
    for (;;) {
      this.key(indent);
      this.value(indent, false);
      this.annotator?.close();
      if (cursor.indent !== indent) break;
      cursor.write(Byte.Comma);
    }
    cursor.write(Byte.CloseBrace);
    keys.close(base, cursor.out);
    losses.leave();
  }

  /** What follows the dash or the colon of a collection that is at `indent`. */
  private value(indent: number, isItem: boolean): void {
    const { cursor } = this;
    const start = cursor.at;
    const byte = cursor.skipSpaces();
    if (byte === Byte.LineFeed || byte === YamlByte.Hash) this.valueBelow(indent, isItem, start);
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
    } else if (cursor.indent === indent && !isItem && this.isAtDash()) this.sequence(indent, false);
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
