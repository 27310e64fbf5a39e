import { Byte } from "@fsonl/core/internal";
import { copyBlock } from "./block-scalar.js";
import { Mark, Style } from "./byte-tables.js";
import { Indent, NOT_PLAIN } from "./cursor.js";
import { FlowReader, isOpener, Longest } from "./flow-reader.js";
import { beginPlain, finishPlain } from "./plain-scalar.js";
import { copyQuoted, isQuote } from "./quoted-scalar.js";

/** Reads the collections that go by indentation. Each method stops at the line after its value. */
export class BlockReader extends FlowReader {
  /** The depth of the path at a record. */
  protected recordDepth = 0;

  protected isAtDash(): boolean {
    const { cursor } = this;
    return cursor.bytes[cursor.at] === Byte.Minus && cursor.standsAlone();
  }

  /** The items of a list are records, each on its own line. */
  protected sequence(indent: number, isList: boolean): void {
    const { cursor, losses } = this;
    losses.enter();
    if (!isList) cursor.write(Byte.OpenBracket);
    for (let index = 0; index === 0 || (cursor.indent === indent && this.isAtDash()); index++) {
      if (!isList && index > 0) cursor.write(Byte.Comma);
      losses.atIndex(isList ? this.count++ : index);
      cursor.at++;
      this.value(indent, true);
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
      this.key(Style.Plain);
      this.value(indent, false);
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
    if (byte === Byte.LineFeed || byte === Mark.Hash) this.valueBelow(indent, isItem, start);
    else if (byte === Mark.Literal || byte === Mark.Folded) copyBlock(cursor, indent);
    else if (isItem) this.node(indent);
    else if (!this.leaf(indent)) throw NOT_PLAIN;
  }

  private valueBelow(indent: number, isItem: boolean, start: number): void {
    const { cursor } = this;
    cursor.nextLine();
    if (cursor.indent > indent) {
      const { length, lineStart } = cursor;
      this.node(indent);
      // After a comment or an empty line, the library may lose track of a scalar's indentation.
      if (lineStart > start + 1 && !isOpener(cursor.out[length])) throw NOT_PLAIN;
    } else if (cursor.indent === indent && !isItem && this.isAtDash()) this.sequence(indent, false);
    else if (cursor.at - start > Longest.Gap) throw NOT_PLAIN;
    else cursor.writeAscii("null");
  }

  /** Writes a scalar or a collection in brackets. It gives false for a scalar that is a key. */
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
    else beginPlain(cursor, Style.Plain);
    if (bytes[cursor.at] === Byte.Colon) return false;
    // A scalar that is a whole document has no indentation to end it.
    if (parentIndent === Indent.None) throw NOT_PLAIN;
    if (isQuoted) cursor.nextLine();
    else {
      finishPlain(cursor, parentIndent);
      this.meanings.closeValue(start, offset);
    }
    return true;
  }
}
