import { Lexer } from "yaml";

/** A quoted string or an outermost flow collection that is indented too little. */
export interface LooseSpan {
  readonly start: number;
  readonly end: number;
  /** The start of its first line that is indented too little. */
  readonly looseAt: number;
}

type LexStep = Generator<string, string | null>;

/** The private members that we rely on, which is why the library's version is pinned. */
interface LexerInternals {
  buffer: string;
  pos: number;
  /** Negative unless the header of a block scalar gives its indentation. */
  blockScalarIndent: number;
  blockScalarKeep: boolean;
  /** The indentation that a line needs to continue the current node. */
  indentNext: number;
  lex(text: string): Generator<string>;
  parseNext(state: string): LexStep;
  parseQuotedScalar(): LexStep;
  parseBlockScalar(): LexStep;
  /** Negative if the line at `offset` ends the current scalar. */
  continueScalar(offset: number): number;
}

/** The line feed and indentation of a line that is not blank, and in brackets is no comment either. */
const LINE_IN_QUOTES = /\n( *)(?! |\r?\n)/g;
const LINE_IN_FLOW = /\n( *)(?! |[ \t]*[\r\n#])/g;

/** Like PyYAML, accepts any indentation in quotes or brackets, but records where it is short. */
export class LooseLexer extends (Lexer as unknown as new () => LexerInternals) {
  readonly spans: LooseSpan[] = [];
  /** If set, collects the range of each quoted string. */
  quoted: [start: number, end: number][] | undefined;
  /** The open string or collection, with the indentation that YAML requires of it. */
  private open: { start: number; indent: number; looseAt?: number } | undefined;
  private quoteStart: number | undefined;
  private firstUnclosed: number | undefined;

  /** Once all is lexed: the first quote or bracket that its document does not close. */
  get unclosed(): number | undefined {
    return this.firstUnclosed ?? this.open?.start;
  }

  override parseNext(state: string): LexStep {
    if (state === "flow") this.open ??= this.relax(this.pos - 1);
    else if (this.open) {
      const { start, indent, looseAt: inQuotes } = this.open;
      const isFlow = this.buffer[start] === "[" || this.buffer[start] === "{";
      // A document marker also ends a collection, and is then the last lexeme.
      if (isFlow && !"]}".includes(this.buffer[this.pos - 1])) this.firstUnclosed ??= start;
      else this.indentNext = indent;
      const inFlow = isFlow ? this.findLoose(start, inQuotes ?? this.pos, indent, true) : undefined;
      const looseAt = inFlow ?? inQuotes;
      if (looseAt !== undefined) this.spans.push({ start, end: this.pos, looseAt });
      this.open = undefined;
    }
    return super.parseNext(state);
  }

  override *parseQuotedScalar(): LexStep {
    const start = this.pos;
    this.open ??= this.relax(start);
    this.quoteStart = start;
    const next = yield* super.parseQuotedScalar();
    this.quoteStart = undefined;
    this.quoted?.push([start, this.pos]);
    // Every text ends in a line feed, which a closed string does not reach.
    if (this.pos === this.buffer.length) this.firstUnclosed ??= start;
    this.open.looseAt ??= this.findLoose(start, this.pos, this.open.indent, false);
    return next;
  }

  /**
   * The library trims last lines of spaces by the first line's indentation, even under `|2`, where
   * they are text. Left in the lexeme, they are chomped rightly by the composer.
   */
  override parseBlockScalar(): LexStep {
    if (this.blockScalarIndent >= 0) this.blockScalarKeep = true;
    return super.parseBlockScalar();
  }

  override continueScalar(offset: number): number {
    const next = super.continueScalar(offset);
    if (next < 0) this.firstUnclosed ??= this.quoteStart;
    return next;
  }

  private relax(start: number) {
    const indent = this.indentNext;
    this.indentNext = 0;
    return { start, indent, looseAt: undefined };
  }

  private findLoose(start: number, end: number, indent: number, isFlow: boolean) {
    // Searching a slice keeps a long line of many strings from being quadratic.
    const text = this.buffer.slice(start, end);
    if (!text.includes("\n")) return undefined;
    for (const match of text.matchAll(isFlow ? LINE_IN_FLOW : LINE_IN_QUOTES)) {
      const [line, spaces] = [start + match.index + 1, match[1].length];
      // A last bracket right under its key is too common for any parser to refuse.
      const isLast = isFlow && line + spaces === this.pos - 1;
      if (spaces < (isLast ? indent - 1 : indent)) return line;
    }
    return undefined;
  }
}

/** Lexes a text for its spans alone, which takes little time and memory. */
export function findSpans(text: string, quoted?: [start: number, end: number][]): LooseLexer {
  const lexer = new LooseLexer();
  lexer.quoted = quoted;
  for (const _ of lexer.lex(text));
  return lexer;
}
