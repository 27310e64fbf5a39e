import type { FsonlError } from "@fsonl/core";
import {
  Byte,
  ByteWriter,
  Dialect,
  Hint,
  JsonPrinter,
  Kind,
  Limit,
  SpanError,
  Tape,
  Utf8,
} from "@fsonl/core/internal";
import { Annotation } from "../model/annotations.js";
import { type Comment, CommentPlacer } from "../model/place-comments.js";
import type { Context } from "../streams/context.js";
import type { Block } from "../streams/data.js";
import { Flow } from "../streams/flow.js";
import { findComments, findTrailing, printCommented } from "./json-comments.js";
import { checkSeparated } from "./json-lines.js";

/** What only JSON5 has, around the NUL that marks the place of an error. */
const JSON5 = /\0(?:'|[\w$\x80-\uffff]+\s*:|[xX][\da-fA-F]|\+[\d.I]|\.\d)|\d\.\0|\\\0['x\r\n]/;

/** A syntax error this close to the end of the buffer may just be a token that the next chunk completes. */
const CUT_MARGIN = "-Infinity".length + 1;

interface ValueReaderOptions {
  readonly comments: boolean;
  /** Whether to look for blank lines, which takes another pass over the bytes. */
  readonly blankLines?: boolean;
  /** The records are the items of a top-level array, instead of the array. */
  readonly unwrap: boolean;
  /** Added to the hint of an error that comes after a whole top-level value. */
  readonly advice?: string;
}

/** Where the reader stands, which says what may come next. */
type ReaderState = "top" | "item" | "comma";

/** Reads JSON values that may span lines, keeping only the current one in memory. */
export class ValueReader {
  /** The values that have begun at the top level, and the records that were read. */
  topLevelCount = 0;
  recordCount = 0;
  hasUnwrapped = false;
  hasComments = false;
  private readonly tape: Tape;
  private readonly pending = new ByteWriter();
  private readonly out = new ByteWriter();
  private readonly maxSize: number;
  private state: ReaderState = "top";
  /** The place of the first pending byte. */
  private line = 1;
  private column = 1;
  private form: Block["form"] = "json";
  private readonly keepsComments: boolean;
  /** Set if the next comment has gone with the value before it. */
  private isNextCommentTaken = false;

  constructor(
    private readonly context: Context,
    private readonly settings: ValueReaderOptions,
  ) {
    const comments = settings.comments ? Dialect.Comments : 0;
    this.tape = new Tape(Dialect.Ndjson | Dialect.LineFeeds | comments);
    this.maxSize = context.maxSize;
    this.keepsComments = settings.comments && context.options.carriesComments === true;
  }

  *read(chunks: Flow<Uint8Array>): Flow<Block> {
    const { pending } = this;
    let wanted = 0;
    try {
      for (const chunk of chunks) {
        if (Flow.isPause(chunk)) {
          yield chunk;
          continue;
        }
        for (let start = 0; start < chunk.length; start += Limit.Block) {
          pending.append(chunk.subarray(start, start + Limit.Block));
          if (pending.length < wanted) continue;
          yield this.drain(false);
          // An unfinished value is scanned again from its start. Doubling keeps that linear.
          wanted = Math.min(pending.length * 2, this.maxSize + CUT_MARGIN + 1);
        }
      }
    } catch (error) {
      if (!(error instanceof SpanError)) throw error;
      throw error.onLine(this.line + Utf8.countLines(pending.peek(), 0, pending.length));
    }
    yield this.drain(true);
  }

  /** Reads all that is complete, and keeps the rest. */
  private drain(isLast: boolean): Block {
    const { tape, pending } = this;
    const before = this.recordCount;
    const size = pending.length;
    pending.byte(Byte.Nul);
    tape.load(pending.take());
    this.form = "json";
    let at = 0;
    try {
      for (let next = this.step(at, isLast); next > at; next = this.step(at, isLast)) at = next;
    } catch (error) {
      if (!(error instanceof SpanError)) throw error;
      const start = error.span?.start ?? 0;
      const isCut = !isLast && error.kind !== "limit_error" && start > size - CUT_MARGIN;
      if (!isCut) throw this.explain(error, start);
    }
    if (size - at > this.maxSize + CUT_MARGIN) throw this.tooLarge(at);
    this.advancePosition(at);
    pending.append(tape.bytes.subarray(at, size));
    return { bytes: this.out.take(), form: this.form, count: this.recordCount - before };
  }

  private explain(error: SpanError, at: number): FsonlError {
    const { kind, reason, span } = error;
    const what = this.state === "top" ? "value" : "array";
    const { bytes } = this.tape;
    const isAtEnd = at >= bytes.length - 1;
    const around = `${Utf8.decode(bytes, Math.max(0, at - 2), at)}\0${Utf8.decode(bytes, at, Math.min(at + 80, bytes.length))}`;
    const json5 = JSON5.test(around) ? "if this is JSON5, pass --from json5" : undefined;
    const hint = isAtEnd
      ? `the ${what} is never closed, so the file was probably cut off; fetch it again, or close it`
      : Hint.join(error.hint, json5);
    const advice =
      this.state === "top" && this.topLevelCount > 0 ? this.settings.advice : undefined;
    return new SpanError(kind, reason, span, hint).locate(bytes, 0, this.line, advice, this.column);
  }

  /** Consumes one gap, value or punctuation mark and returns its end, or `at` if it may not be complete. */
  private step(at: number, isLast: boolean): number {
    const { tape, state } = this;
    const { bytes } = tape;
    const size = bytes.length - 1;
    tape.commentCount = 0;
    const start = tape.skipGap(at);
    if (start === size && !isLast) return tape.commentCount > 0 || this.keepsComments ? at : start;
    if (start > at && this.hasLayout(at, start)) this.keepLoose(at, start);
    if (start > at) return this.accept(start);
    if (at === size && state === "top") return at;
    if (state === "top" && bytes[at] === Byte.RecordSeparator) return this.accept(at + 1);
    if (state === "top" && this.settings.unwrap && bytes[at] === Byte.OpenBracket) {
      this.topLevelCount++;
      this.hasUnwrapped = true;
      return this.accept(at + 1, "item");
    }
    if (state !== "top" && bytes[at] === Byte.CloseBracket) return this.accept(at + 1, "top");
    if (state === "comma") {
      if (bytes[at] !== Byte.Comma) throw this.tape.expected(at, "`,` or `]`");
      return this.accept(at + 1, "item");
    }
    tape.clear();
    const end = tape.scan(at, state === "top" ? 0 : 1);
    const trailing = this.keepsComments ? findTrailing(bytes, end) : undefined;
    if ((trailing?.end ?? end) >= size && !isLast) return at;
    if (end - at > this.maxSize) throw this.tooLarge(at);
    if (state === "top") {
      if (end < size && bytes[end] > Byte.Space && bytes[end] !== Byte.Slash) {
        checkSeparated(tape, 0, end, "the end of the value");
      }
      this.topLevelCount++;
    }
    this.print(trailing?.comment);
    this.recordCount++;
    return this.accept(end, state === "top" ? "top" : "comma");
  }

  private print(trailing: Comment | undefined): void {
    const { tape, out } = this;
    if (trailing || this.hasLayout(tape.start(0), tape.end(0))) {
      const inside = findComments(tape.bytes, tape.start(0), tape.end(0));
      printCommented(out, tape, trailing ? [...inside, trailing] : inside);
      this.isNextCommentTaken = trailing !== undefined;
      this.form = "annotated";
      return;
    }
    JsonPrinter.model.print(out, tape, 0);
    out.byte(Byte.LineFeed);
    if (tape.specials & Kind.NonFinite && this.form === "json") this.form = "model";
  }

  /** Whether what was just scanned has comments or blank lines to keep. */
  private hasLayout(from: number, to: number): boolean {
    const { commentCount, bytes } = this.tape;
    if (commentCount > 0) return this.keepsComments;
    return this.settings.blankLines === true && CommentPlacer.hasBlankLine(bytes, from, to);
  }

  private keepLoose(from: number, to: number): void {
    const { bytes } = this.tape;
    const comments = findComments(bytes, from, to).slice(this.isNextCommentTaken ? 1 : 0);
    const { foot } = CommentPlacer.placeAll(bytes, comments, [], { from: comments[0]?.start, to });
    // What stands before the bracket of a list is its head.
    const isHead =
      this.settings.unwrap && this.topLevelCount === 0 && bytes[to] === Byte.OpenBracket;
    this.out.text(Annotation.commentLine(isHead ? [...foot, null] : foot));
    this.isNextCommentTaken = false;
    this.form = "annotated";
  }

  private accept(end: number, state = this.state): number {
    const { commentCount, firstComment, bytes } = this.tape;
    this.hasComments ||= commentCount > 0;
    if (commentCount > 0 && !this.keepsComments) {
      const locate = () => ({ line: this.line + Utf8.countLines(bytes, 0, firstComment) });
      this.context.report.add("comments-dropped", locate, commentCount);
    }
    this.state = state;
    return end;
  }

  /** Moves `line` and `column` past the first `count` bytes. */
  private advancePosition(count: number): void {
    const { bytes } = this.tape;
    const lineStart = bytes.subarray(0, count).lastIndexOf(Byte.LineFeed) + 1;
    this.line += Utf8.countLines(bytes, 0, lineStart);
    if (lineStart > 0) this.column = 1;
    for (let at = lineStart; at < count; at++) if (!Utf8.isContinuation(bytes[at])) this.column++;
  }

  private tooLarge(start: number): FsonlError {
    const line = this.line + Utf8.countLines(this.tape.bytes, 0, start);
    return SpanError.tooLarge("this value", this.maxSize).onLine(line);
  }
}
