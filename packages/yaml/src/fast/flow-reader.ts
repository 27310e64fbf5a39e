import { Byte } from "@fsonl/core/internal";
import type { Annotator } from "./annotator.js";
import { ScalarStyle } from "./byte-tables.js";
import { Cursor, UNSUPPORTED } from "./cursor.js";
import { KeyStack } from "./key-stack.js";
import { LossTracker } from "./loss-tracker.js";
import { beginPlain } from "./plain-scalar.js";
import { copyQuoted, isQuote, ONE_LINE } from "./quoted-scalar.js";
import { ScalarResolver } from "./scalar-resolver.js";

/** Keeps within the library's 1024 characters before a colon, which include a preceding gap. */
export const enum MaxLength {
  Key = 760,
  Gap = 250,
}

/** Reads keys, and the collections in brackets that are on one line. */
export class FlowReader {
  protected readonly cursor = new Cursor();
  protected readonly losses = new LossTracker(this.cursor);
  protected readonly resolver = new ScalarResolver(this.cursor, this.losses);
  protected readonly keys = new KeyStack();
  /** Set if the segment may have something to put into annotations. */
  protected annotator: Annotator | undefined;
  /** The number of records, with those before the segment. */
  protected count = 0;

  /** Writes a key with its colon, and stops after that. `indent` is that of a block mapping. */
  protected key(indent?: number): void {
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

  protected flowValue(): void {
    const { cursor } = this;
    const byte = cursor.skipSpaces();
    if (byte === Byte.OpenBracket) this.flowSequence(false);
    else if (byte === Byte.OpenBrace) this.flowMapping();
    else if (isQuote(byte)) copyQuoted(cursor, ONE_LINE);
    else {
      const { at: offset, length: start } = cursor;
      beginPlain(cursor, ScalarStyle.PlainInFlow);
      this.resolver.closeValue(start, offset);
    }
  }

  /** With `isList`, each item is a record and is written on its own line. */
  protected flowSequence(isList: boolean): void {
    const { cursor, losses } = this;
    losses.enter();
    if (!isList) cursor.write(Byte.OpenBracket);
    for (let index = 0; this.hasItem(Byte.CloseBracket, index); index++) {
      if (!isList && index > 0) cursor.write(Byte.Comma);
      losses.atIndex(isList ? this.count++ : index);
      this.annotator?.open(cursor.at, cursor.at);
      this.flowValue();
      this.annotator?.close();
      if (isList) cursor.write(Byte.LineFeed);
    }
    if (!isList) cursor.write(Byte.CloseBracket);
    losses.leave();
  }

  private flowMapping(): void {
    const { cursor, losses, keys } = this;
    const base = keys.top;
    losses.enter();
    cursor.write(Byte.OpenBrace);
    for (let index = 0; this.hasItem(Byte.CloseBrace, index); index++) {
      if (index > 0) cursor.write(Byte.Comma);
      this.key();
      this.flowValue();
      this.annotator?.close();
    }
    cursor.write(Byte.CloseBrace);
    keys.close(base, cursor.out);
    losses.leave();
  }

  /** Goes past the opener or a comma to the next item, or else past the closer. */
  private hasItem(closer: number, index: number): boolean {
    const { cursor } = this;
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
}
