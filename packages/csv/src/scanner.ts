import { Byte, SpanError, skipCharacter, Utf8, Word } from "@fsonl/core/internal";
import { Each, skipPlain } from "./words.js";

/** How the rows of a table are spelled. */
export interface Syntax {
  readonly delimiter: string;
  /** Whether spaces after a delimiter are padding. */
  readonly isPadded: boolean;
  readonly hasQuoting: boolean;
}

/** What the scanner notes of a cell. */
export const enum Flag {
  Quoted = 1,
  /** It has a byte that JSON escapes. */
  Escaped = 2,
}

/** Finds the cells of one row at a time. */
export class Scanner {
  bytes: Uint8Array = new Uint8Array(0);
  view: DataView = new DataView(this.bytes.buffer);
  /** The row: where it starts and ends, with its line break, and how many lines and cells it has. */
  start = 0;
  end = 0;
  lines = 0;
  count = 0;
  /** The text of each cell, inside its quotes, and its flags. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly flags: number[] = [];
  /** Where a quote opens that is not properly closed, or -1, and the error for a byte that is not UTF-8. */
  badQuote = -1;
  badByte: SpanError | undefined;
  size = 0;
  private isLast = false;
  readonly delimiter: number;

  constructor(readonly syntax: Syntax) {
    this.delimiter = syntax.delimiter.charCodeAt(0);
  }

  /** `Word.Slack` line feeds have to follow the text, so that no loop needs to look out for its end. */
  load(bytes: Uint8Array, isLast: boolean): this {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset);
    this.size = bytes.length - Word.Slack;
    this.isLast = isLast;
    return this;
  }

  /** Scans the row at `start`, unless the text has no whole one there. */
  scan(start: number): boolean {
    const { bytes, view, delimiter, starts, ends, flags } = this;
    const { isPadded, hasQuoting } = this.syntax;
    const delimiters = Math.imul(delimiter & 0xff, Each.Low);
    this.start = start;
    this.lines = 1;
    this.badQuote = -1;
    this.badByte = undefined;
    let at = start;
    let count = 0;
    for (let byte = delimiter; byte === delimiter; at++, count++) {
      if (isPadded && count > 0) while (bytes[at] === Byte.Space) at++;
      if (bytes[at] === Byte.Quote && hasQuoting) {
        const open = at;
        at = this.scanQuoted(open + 1, count);
        byte = bytes[at];
        if (at > this.size || (byte !== delimiter && !isBreak(byte))) {
          this.badQuote = open;
          return (at <= this.size || this.isLast) && this.endAtLine(open);
        }
        continue;
      }
      starts[count] = at;
      flags[count] = 0;
      for (byte = bytes[at]; byte !== delimiter && !isBreak(byte); byte = bytes[at]) {
        const end = skipPlain(view, at, delimiters);
        if (end === at && byte < Byte.High) flags[count] = Flag.Escaped;
        at = end > at ? end : this.pass(at);
      }
      ends[count] = at;
    }
    this.count = count;
    return start < this.size && this.endRow(at - 1);
  }

  text(cell: number): string {
    const text = Utf8.decode(this.bytes, this.starts[cell], this.ends[cell]);
    return this.flags[cell] & Flag.Quoted ? text.replaceAll('""', '"') : text;
  }

  /** Whether a cell has neither text nor quotes. */
  isEmpty(cell: number): boolean {
    return this.starts[cell] === this.ends[cell] && this.flags[cell] === 0;
  }

  /** The number of cells, less the empty ones at the end. */
  used(): number {
    let { count } = this;
    while (count > 0 && this.isEmpty(count - 1)) count--;
    return count;
  }

  isBlank(): boolean {
    return this.count === 1 && this.flags[0] !== Flag.Quoted && /^[ \t]*$/.test(this.text(0));
  }

  /** Ends a bad row with the line of `at`, since what follows may be good rows. */
  endAtLine(at: number): boolean {
    const { bytes, start } = this;
    this.count = 0;
    this.lines = 1;
    let end = start;
    for (; end < at || !isBreak(bytes[end]); end++) if (endsLine(bytes, end)) this.lines++;
    return this.endRow(end);
  }

  endRow(at: number): boolean {
    const isReturn = this.bytes[at] === Byte.CarriageReturn;
    this.end = Math.min(at + (endsLine(this.bytes, at) ? 1 : 2), this.size);
    return at + (isReturn ? 1 : 0) < this.size || this.isLast;
  }

  /** Returns the place after the closing quote and any spaces, or one past the text's end. */
  private scanQuoted(start: number, cell: number): number {
    const { bytes, view, size } = this;
    let flag: number = Flag.Quoted;
    let at = skipPlain(view, start);
    for (; bytes[at] !== Byte.Quote || bytes[at + 1] === Byte.Quote; at = skipPlain(view, at)) {
      if (at >= size) return size + 1;
      if (bytes[at] < Byte.High) flag |= Flag.Escaped;
      if (endsLine(bytes, at)) this.lines++;
      at = bytes[at] === Byte.Quote ? at + 2 : this.pass(at);
    }
    this.starts[cell] = start;
    this.ends[cell] = at++;
    this.flags[cell] = flag;
    while (bytes[at] === Byte.Space && this.delimiter !== Byte.Space) at++;
    return at;
  }

  /** The end of the character at `at`. */
  private pass(at: number): number {
    try {
      return this.badByte ? at + 1 : skipCharacter(this.bytes, at);
    } catch (error) {
      if (!(error instanceof SpanError)) throw error;
      this.badByte = error;
      return at + 1;
    }
  }
}

export function isBreak(byte: number): boolean {
  return byte === Byte.LineFeed || byte === Byte.CarriageReturn;
}

/** Whether this is the last byte of an LF, a CRLF or a bare CR. */
export function endsLine(bytes: Uint8Array, at: number): boolean {
  const byte = bytes[at];
  return byte === Byte.CarriageReturn ? bytes[at + 1] !== Byte.LineFeed : byte === Byte.LineFeed;
}

/** What `load` needs after the text. */
export const SLACK: Uint8Array = new Uint8Array(Word.Slack).fill(Byte.LineFeed);
