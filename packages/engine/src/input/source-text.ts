import type { ErrorKind, FsonlError } from "@fsonl/core";
import { Hint, SpanError, skipCharacter, Utf8 } from "@fsonl/core/internal";

/** Lines of the input as a string, for readers that hand one to a library. */
export class SourceText {
  /** Where `lineAt` last stopped, so that asking for many places in order stays linear. */
  private last = { offset: 0, breaks: 0 };

  constructor(
    readonly text: string,
    private readonly firstLine: number,
    private readonly firstColumn = 1,
  ) {}

  /** Refuses invalid UTF-8, and lines that end in a bare CR, which the libraries misread. */
  static decode(bytes: Uint8Array, firstLine: number): SourceText {
    const source = new SourceText(SourceText.decodeValid(bytes, firstLine), firstLine);
    const bare = source.text.includes("\r") ? source.text.search(/\r(?!\n)/) : -1;
    if (bare >= 0) {
      throw source.error("syntax_error", "a CR has no LF after it", bare, bare + 1, Hint.OLD_MAC);
    }
    return source;
  }

  /** Decodes UTF-8, or throws the error for its first bad byte. */
  static decodeValid(bytes: Uint8Array, firstLine: number, advice?: string): string {
    const text = Utf8.tryDecode(bytes);
    try {
      for (let at = 0; text === undefined && at < bytes.length; ) at = skipCharacter(bytes, at);
    } catch (error) {
      throw error instanceof SpanError ? error.locate(bytes, 0, firstLine, advice) : error;
    }
    return text ?? "";
  }

  lineAt(offset: number): number {
    if (offset < this.last.offset) this.last = { offset: 0, breaks: 0 };
    const { text, last } = this;
    let at = text.indexOf("\n", last.offset);
    for (; at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) last.breaks++;
    last.offset = offset;
    return this.firstLine + last.breaks;
  }

  /** The error for `text.slice(start, end)`, in the form that all formats share. */
  error(kind: ErrorKind, reason: string, from: number, end: number, hint?: string): FsonlError {
    const { text } = this;
    const start = Math.max(0, Math.min(from, text.trimEnd().length));
    const lineStart = start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1;
    const line = text.slice(lineStart, text.indexOf("\n", start) + 1 || text.length);
    const size = (to: number) => Utf8.encode(line.slice(0, to - lineStart)).length;
    const span = { start: size(start), end: size(Math.max(start, end)) };
    const column = lineStart === 0 ? this.firstColumn : 1;
    const error = new SpanError(kind, reason, span, hint);
    return error.locate(Utf8.encode(line), 0, this.lineAt(start), undefined, column);
  }

  /** What follows `offset` and then `more`, which still knows its place in the input. */
  from(offset: number, more: string): SourceText {
    const passed = this.text.slice(0, offset);
    const lineStart = passed.lastIndexOf("\n") + 1;
    const width = passed.slice(lineStart).replace(/[\udc00-\udfff]/g, "").length;
    const column = (lineStart > 0 ? 1 : this.firstColumn) + width;
    return new SourceText(this.text.slice(offset) + more, this.lineAt(offset), column);
  }
}
