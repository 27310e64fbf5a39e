import { type Escapes, readQuoted, type Source, spellDecimal } from "@fsonl/convert/kit";
import type { Compute, Expression } from "./syntax.js";
import { scalar } from "./values.js";

const WORD = /[\p{L}_][\p{L}\p{N}_]*/uy;
const ASCII_WORD = /[A-Za-z_]\w*(?![\w\x80-\uffff])/y;
const NUMBER = /\d+(?:\.\d+)?/y;
const LETTER = /[\p{L}_]/uy;
const CLOSED_STRING = /"(?:[^"\\]|\\.)*"/sy;

const ESCAPES: Escapes = { short: 'nt"\\', other: (source) => source.match(/\\./sy) };

export const BOOLEANS = new Map(
  ["true", "yes", "on", "false", "no", "off"].map((word, index) => [word, String(index < 3)]),
);
export const RESERVED = new Set(["template", "map", "include", "step"]);

/** Thrown in place of any error while parsing speculatively, because a real error has to search for its line. */
export const NO_EXPRESSION = new Error("this is not an expression");

/** The tokens of one file. */
export class Lexer {
  /** Set inside an interpolated string, where braces that hold no valid expression stay as text. */
  isSpeculative = false;

  constructor(readonly source: Source) {}

  expected(what: string, hint: string): Error {
    return this.isSpeculative ? NO_EXPRESSION : this.source.expected(what, hint);
  }

  error(reason: string, hint: string, start: number): Error {
    if (this.isSpeculative) return NO_EXPRESSION;
    return this.source.error(reason, hint, this.source.span(start));
  }

  unclosed(start: number, opener: string, closer: string): Error {
    return this.isSpeculative ? NO_EXPRESSION : this.source.unclosed(start, opener, closer);
  }

  skipGap(): string {
    return this.source.skipGap();
  }

  expect(mark: string, hint: string): void {
    if (!this.source.accept(mark)) throw this.expected(`\`${mark}\``, hint);
  }

  /** Whether a line ends between the last token and the next. */
  followsLineBreak(): boolean {
    const { source } = this;
    source.skipGap();
    for (let at = source.tokenEnd; at < source.at; at++) if (source.text[at] === "\n") return true;
    return false;
  }

  word(): string | undefined {
    this.source.skipGap();
    return this.source.match(ASCII_WORD) ?? this.source.match(WORD);
  }

  /** Moves past a word, if it is next and the character after it is one that `follows` allows. */
  takeWord(word: string, follows: (next: string) => boolean): boolean {
    const { source } = this;
    if (source.skipGap() !== word[0] || !source.text.startsWith(word, source.at)) return false;
    const end = source.tokenEnd;
    if (this.word() === word && follows(source.skipGap())) return true;
    source.at = end;
    return false;
  }

  key(what: string): string {
    const key = this.source.skipGap() === '"' ? this.string() : this.word();
    if (key === undefined) throw this.expected(what, "put a key that is no word in double quotes");
    return key;
  }

  /** Reads the `"…"` at the cursor. */
  string(): string {
    const { source } = this;
    CLOSED_STRING.lastIndex = source.at;
    if (this.isSpeculative && !CLOSED_STRING.test(source.text)) throw NO_EXPRESSION;
    return readQuoted(source, ESCAPES);
  }

  /** Reads the number at the cursor, if there is one. Its sign, at `start`, has been read. */
  number(sign: "" | "-", start: number): Expression | undefined {
    const { source } = this;
    const typed = source.match(NUMBER);
    if (!typed) return undefined;
    if (source.match(LETTER)) {
      const hint = "write it out, or put it in double quotes";
      throw this.error("a number has only digits and a point", hint, start);
    }
    if (typed.includes(".")) return scalar("number", spellDecimal(sign + typed) as string);
    if (typed.length === 1 || typed[0] !== "0") return scalar("number", sign + typed);
    if (/[89]/.test(typed)) {
      const reason = "a leading zero makes it octal, which has no 8 or 9";
      throw this.error(reason, "remove the zero, or put it in double quotes", start);
    }
    const value = scalar("number", sign + BigInt(`0o${typed}`));
    return this.pending(start, (_scope, _isLazy, place) => {
      source.lose("ambiguous-scalar", place, "an integer with a leading zero is read as octal");
      return value;
    });
  }

  /** Makes a pending expression that spans from `start` to the last token. */
  pending(start: number, compute: Compute): Expression {
    return { kind: "pending", place: this.source.span(start, this.source.tokenEnd), compute };
  }
}
