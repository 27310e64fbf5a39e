import type { ErrorKind, FsonlError } from "@fsonl/core";
import { Byte, createError, Hint, Limit, quote, SpanError, TOO_DEEP } from "@fsonl/core/internal";
import type { ConvertOptions } from "@fsonl/engine";
import type { SourceText } from "@fsonl/engine/internal";
import { budgetFor, exceedsBudget, type ReadState } from "./read-state.js";

/** A range of a source's text. Its `end` may be set later, once the value has been read. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  end: number;
}

/** A reader that keeps a tree has about one node for each span. */
const HEAP_PER_SPAN = 250;

/** Charged for each include, so that even a tree of empty files runs out of budget. */
const INCLUDE_COST = 1024;

/** An offset into this source, or a span of any source. */
type Place = number | Span;

/** The text that a reader reads, a cursor over it, and the ways to fail and to report a loss. */
export class Source<Own = unknown> {
  /** The cursor. */
  at = 0;
  /** While a list streams, this is only the current chunk, so an offset is valid for one record. */
  text: string;
  /** The name of an included file. */
  readonly name: string | undefined;
  readonly options: ConvertOptions & Own;
  /** The variables that the user allows the input to read. */
  readonly env: Readonly<Record<string, string | undefined>> | undefined;
  /** Whether `skipGap` passes on the comments that it meets. */
  keepsComments = true;
  /** Where templates and the like are defined. Their members are built elsewhere, and take only the comments inside. */
  readonly definitions: Span[] = [];
  /** @internal */
  lines: SourceText;
  private gapStart = 0;
  private gapEnd = 0;
  private readonly state: ReadState;

  /** @internal */
  constructor(lines: SourceText, state: ReadState, name?: string) {
    this.lines = lines;
    this.text = lines.text;
    this.state = state;
    this.name = name;
    this.options = state.context.options as ConvertOptions & Own;
    this.env = state.context.access?.env;
  }

  get isAtEnd(): boolean {
    return this.at >= this.text.length;
  }

  /** The end of the last token: the cursor, less any gap that `skipGap` has just passed. */
  get tokenEnd(): number {
    return this.at === this.gapEnd ? this.gapStart : this.at;
  }

  /** Moves past white space and comments, and gives the character after them, or "" at the end. */
  skipGap(): string {
    const { text, state } = this;
    let { at } = this;
    if (at !== this.gapEnd) this.gapStart = at;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === Byte.Space || code === Byte.LineFeed) at++;
      else if (code > Byte.Space && code < Byte.High && code !== state.commentStart) break;
      else if (code === Byte.Tab || code === Byte.CarriageReturn) at++;
      else {
        this.at = at;
        const { space } = state.definition;
        if (!this.skipComment() && !(space && this.match(space))) break;
        at = this.at;
      }
    }
    this.at = this.gapEnd = at;
    return at < text.length ? text[at] : "";
  }

  /** Moves past this text, if it is at the cursor. */
  take(text: string): boolean {
    const isNext = this.text.startsWith(text, this.at);
    if (isNext) this.at += text.length;
    return isNext;
  }

  /** Moves past the gap, and then past this text if it is next. */
  accept(text: string): boolean {
    return this.skipGap() === text[0] && this.take(text);
  }

  /** The same, but it is an error if the text is not next. */
  expect(text: string, hint: string): void {
    if (!this.accept(text)) throw this.expected(`\`${text}\``, hint);
  }

  /** Moves past what a pattern with the flag `y` matches at the cursor, and gives that. */
  match(pattern: RegExp): string | undefined {
    const start = this.at;
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) return undefined;
    this.at = pattern.lastIndex;
    if (this.at === start && !pattern.sticky) throw new TypeError(`${pattern} needs the flag y`);
    return this.text.slice(start, this.at);
  }

  span(start: number = this.at, end: number = this.at): Span {
    this.state.hold(HEAP_PER_SPAN);
    return { source: this, start, end };
  }

  /** An error to throw, with a line, a column and a caret. */
  error(
    reason: string,
    hint: string,
    place: Place = this.at,
    kind: ErrorKind = "syntax_error",
  ): FsonlError {
    const { source, start, end } = this.resolve(place);
    const error = source.lines.error(kind, reason, start, end, hint);
    return createError(kind, reason, { ...error, file: source.name });
  }

  /** The error for finding something other than `what` at the cursor. */
  expected(what: string, hint: string): FsonlError {
    const [found] = /^(?:\w{1,30}|.)/su.exec(this.text.slice(this.at, this.at + 30)) ?? [];
    const name =
      found === undefined
        ? "the end of the input"
        : found === "\n"
          ? "the end of the line"
          : quote(found);
    const marker = this.state.definition.comment?.open;
    const isComment = marker && /^(?:#[ \t]|\/[/*])/.test(this.text.slice(this.at, this.at + 2));
    const advice = isComment ? `a comment starts with ${quote(marker)}` : hint;
    return this.error(`expected ${what}, but found ${name}`, advice);
  }

  /** The error for a quote, bracket or comment at `start` that the input ends inside. */
  unclosed(start: number, opener: string, closer: string): FsonlError {
    this.at = this.text.length;
    const span = this.span(start, start + opener.length);
    const reason = `this ${quote(opener)} is not closed`;
    return this.error(reason, `add the missing ${quote(closer)}`, span);
  }

  /** Reports a change. The code is a shared one or the format's own, whose words `message` replaces. */
  lose(code: string, place: Place = this.at, message?: string): void {
    const { source, start } = this.resolve(place);
    this.state.lose(code, source, start, message);
  }

  /** Runs a step of a recursive reader, unless that goes deeper than the limit. */
  nested<T>(step: () => T, place: Place = this.at): T {
    const { state } = this;
    if (state.depth >= Limit.Depth + state.extraDepth)
      throw this.error(TOO_DEEP, "flatten the value", place);
    state.depth++;
    try {
      return step();
    } finally {
      state.depth--;
    }
  }

  /** Counts bytes that references copy, and gives the number left of 64 MiB or 100 times the sources. */
  spend(bytes: number, place: Place = this.at): number {
    const { state } = this;
    state.spent += bytes;
    const left = (state.maxSize ?? budgetFor(state.size)) - state.spent;
    if (left >= 0) return left;
    const copied = exceedsBudget(state.spent, state.size, "references and includes") ?? "";
    const { reason, hint = "" } = state.maxSize
      ? SpanError.tooLarge("what this input makes", state.maxSize)
      : { reason: copied, hint: "use fewer levels of references" };
    throw this.error(reason, hint, place, "limit_error");
  }

  /** Counts memory for values that have no span, or frees it if negative, and throws before the heap is full. */
  hold(bytes: number): void {
    this.state.hold(bytes);
  }

  /** Reads a file that this one includes, if the user allows it. It counts as spent each time. */
  include<T>(path: string, place: Place, read: (source: Source<Own>) => T): T {
    const { openNames } = this.state;
    const refuse = (problem: string, hint: string) =>
      this.error(`${quote(path)} ${problem}`, hint, place, "file_error");
    const file = this.state.load(path, this.name, refuse);
    if (openNames.includes(file.name))
      throw refuse("includes itself, directly or through other files", "break the cycle");
    openNames.push(file.name);
    try {
      this.spend(file.size + INCLUDE_COST, place);
      return this.nested(() => read(new Source<Own>(file.lines, this.state, file.name)), place);
    } finally {
      openNames.pop();
    }
  }

  /**
   * Drops the text before the cursor, and adds more.
   * @internal
   */
  extend(more: string): void {
    this.lines = this.lines.from(this.at, more);
    this.text = this.lines.text;
    this.at = this.gapStart = this.gapEnd = 0;
  }

  private skipComment(): boolean {
    const { text, at: start, state } = this;
    const { open, close } = state.definition.comment ?? {};
    if (open === undefined || !this.take(open)) return false;
    const found = text.indexOf(close ?? "\n", this.at);
    if (close && found < 0) throw this.unclosed(start, open, close);
    // With lines that end in CR alone, this comment would swallow the rest of the file.
    if (found < 0 && /\r[^\r]+\r/.test(text.slice(start)) && !text.includes("\n")) {
      this.at = text.length;
      throw this.error("the lines after this comment end in a CR alone", Hint.OLD_MAC, start);
    }
    const end = found < 0 ? text.length : found;
    this.at = end + (close?.length ?? 0);
    if (this.keepsComments) state.onComment(text.slice(start + open.length, end), this.span(start));
    return true;
  }

  private resolve(place: Place): Span {
    return typeof place === "number" ? { source: this, start: place, end: place + 1 } : place;
  }
}
