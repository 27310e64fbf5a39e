import { createError, type ErrorKind, type FsonlError } from "../errors.js";
import { type Advice, diagnose, exactSize, Hint } from "../wording.js";
import { Byte } from "./byte.js";
import { Utf8 } from "./utf8.js";

/** How many bytes an excerpt keeps on each side of the error. */
const CONTEXT = 60;

export interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * An error with a range of bytes but no line number. Scanners throw these so that they need not
 * count lines. The caller that knows the line turns it into an `FsonlError` with `locate`.
 */
export class SpanError extends Error {
  readonly hint: string | undefined;
  private readonly fix: Advice["fix"];

  constructor(
    readonly kind: ErrorKind,
    readonly reason: string,
    readonly span: Span | undefined,
    advice: Hint = {},
  ) {
    super(reason);
    this.hint = typeof advice === "string" ? advice : advice.hint;
    this.fix = typeof advice === "string" ? undefined : advice.fix;
  }

  static tooLarge(what: string, maxSize: number, hint = "raise it with --max-size"): SpanError {
    const reason = `${what} is larger than the limit of ${exactSize(maxSize)}`;
    return new SpanError("limit_error", reason, undefined, hint);
  }

  /** Converts this to an `FsonlError` that has a line but no column. */
  onLine(line: number | undefined): FsonlError {
    return createError(this.kind, this.reason, { line, hint: this.hint });
  }

  /**
   * Converts this to an `FsonlError` with a line, a column and an excerpt. `bytes[from]` is at the
   * given line and column. `advice` is added to the hint.
   */
  locate(bytes: Uint8Array, from: number, line: number, advice?: string, column = 1): FsonlError {
    const start = Math.min(this.span?.start ?? from, bytes.length);
    let lineStart = from;
    let lead = column > 1 ? "…" : "";
    for (let at = from; at < start; at++) {
      if (bytes[at] === Byte.LineFeed) {
        line++;
        column = 1;
        lineStart = at + 1;
        lead = "";
      } else if (!Utf8.isContinuation(bytes[at])) column++;
    }
    const excerpt = excerptOf(bytes, lineStart, { start, end: this.span?.end ?? start }, lead);
    const cause = this.kind === "syntax_error" ? diagnose(excerpt) : undefined;
    const hint = Hint.join(cause ?? this.hint, advice);
    const fix = cause ? undefined : this.fix?.(excerpt.text.slice(excerpt.start, excerpt.end));
    return createError(this.kind, this.reason, { line, column, hint, excerpt, fix });
  }
}

export function syntaxErrorAt(reason: string, start: number, end: number, hint?: Hint): SpanError {
  return new SpanError("syntax_error", reason, { start, end }, hint);
}

/** `lead` stands for the part of the line that is before `lineStart`. */
function excerptOf(bytes: Uint8Array, lineStart: number, { start, end }: Span, lead: string) {
  let first = Math.max(lineStart, start - CONTEXT);
  while (first > lineStart && start - first < CONTEXT + 3 && Utf8.isContinuation(bytes[first]))
    first--;
  const limit = Math.min(end, start + CONTEXT) + CONTEXT;
  let last = start;
  while (last < limit && !isLineEnd(bytes, last)) last++;
  while (last < limit + 3 && Utf8.isContinuation(bytes[last])) last++;
  const middle = Math.min(end, last);
  const before = (first > lineStart ? "…" : lead) + Utf8.decode(bytes, first, start);
  const marked = Utf8.decode(bytes, start, middle);
  const after = Utf8.decode(bytes, middle, last) + (isLineEnd(bytes, last) ? "" : "…");
  const text = before + marked + after;
  return { text, start: before.length, end: before.length + marked.length };
}

function isLineEnd(bytes: Uint8Array, at: number): boolean {
  if (at >= bytes.length - 1) return at >= bytes.length || bytes[at] < Byte.Space;
  const lineFeed = bytes[at] === Byte.CarriageReturn ? at + 1 : at;
  return bytes[lineFeed] === Byte.LineFeed;
}
