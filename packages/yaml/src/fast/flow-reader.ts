import { Byte } from "@fsonl/core/internal";
import { Style } from "./byte-tables.js";
import { Cursor, NOT_PLAIN } from "./cursor.js";
import { Keys } from "./key-stack.js";
import { Losses } from "./loss-tracker.js";
import { beginPlain } from "./plain-scalar.js";
import { copyQuoted, isQuote, ONE_LINE } from "./quoted-scalar.js";
import { Meanings } from "./scalar-resolver.js";

/** The library allows 1024 characters before a colon, and counts the gap after an empty value in. */
export const enum Longest {
  Key = 760,
  Gap = 250,
}

export function isOpener(byte: number): boolean {
  return byte === Byte.OpenBracket || byte === Byte.OpenBrace;
}

/** Reads keys, and the collections in brackets that are on one line. */
export class FlowReader {
  protected readonly cursor = new Cursor();
  protected readonly losses = new Losses(this.cursor);
  protected readonly meanings = new Meanings(this.cursor, this.losses);
  protected readonly keys = new Keys();
  /** The number of records, with those before the piece. */
  protected count = 0;

  /** Writes a key with its colon, and stops after that. */
  protected key(style: Style): void {
    const { cursor } = this;
    const { at: offset, length: start } = cursor;
    if (isQuote(cursor.bytes[offset])) {
      copyQuoted(cursor, ONE_LINE);
      this.losses.atKey(start, cursor.length);
    } else {
      beginPlain(cursor, style);
      this.meanings.closeKey(start, offset);
    }
    if (cursor.bytes[cursor.at] !== Byte.Colon || cursor.at - offset > Longest.Key) throw NOT_PLAIN;
    if (style === Style.Plain && !cursor.standsAlone()) throw NOT_PLAIN;
    this.keys.add(start, cursor.length);
    cursor.write(Byte.Colon);
    cursor.at++;
  }

  protected flowValue(): void {
    const { cursor } = this;
    const byte = cursor.skipSpaces();
    if (byte === Byte.OpenBracket) this.flowSequence(false);
    else if (byte === Byte.OpenBrace) this.flowMapping();
    else if (isQuote(byte)) copyQuoted(cursor, ONE_LINE);
    else {
      const { at: offset, length: start } = cursor;
      beginPlain(cursor, Style.PlainInFlow);
      this.meanings.closeValue(start, offset);
    }
  }

  /** The items of a list are records, each on its own line. */
  protected flowSequence(isList: boolean): void {
    const { cursor, losses } = this;
    losses.enter();
    if (!isList) cursor.write(Byte.OpenBracket);
    for (let index = 0; this.hasItem(Byte.CloseBracket, index); index++) {
      if (!isList && index > 0) cursor.write(Byte.Comma);
      losses.atIndex(isList ? this.count++ : index);
      this.flowValue();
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
      this.key(Style.PlainInFlow);
      this.flowValue();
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
      cursor.at++;
      return false;
    }
    if (index > 0) {
      if (byte !== Byte.Comma) throw NOT_PLAIN;
      cursor.at++;
      cursor.skipSpaces();
    }
    return true;
  }
}
