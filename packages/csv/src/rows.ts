import type { FsonlError } from "@fsonl/core";
import { Byte, ByteWriter, exactSize, SpanError } from "@fsonl/core/internal";
import { Flow, Position } from "@fsonl/engine/internal";
import type { Layout } from "./layout.js";
import { Scanner, SLACK } from "./scanner.js";

/** Lower than for other formats, since an unclosed quote makes one row of all that follows. */
const MAX_ROW_SIZE = 16 * 2 ** 20;

/** Rows grow several times as JSON, and a block of that should still suit the kernel and the threads. */
const STEP = 2 ** 17;

/** What is done with the rows. `visit` gets those that the two fast paths leave. */
interface Visitor {
  visit(): void;
  /** Takes the first rows of a block. Like `takeUsual`, it counts their lines and returns their end. */
  skipKnown?(bytes: Uint8Array): number;
  takeUsual?(start: number): number;
}

const QUOTE_HINT =
  "close it, and double each quote inside the cell; if quotes are plain text here, add --from tsv --delimiter ";

/** A scanner that goes through a stream, and counts its lines. */
export class Rows extends Scanner {
  /** The line on which the row starts. */
  line: number;
  private isTooLong = false;

  constructor(
    private readonly layout: Layout,
    private readonly maxSize = MAX_ROW_SIZE,
  ) {
    super(layout);
    this.line = layout.line;
  }

  /** Goes through the rows, and yields after each block of them. */
  *each(chunks: Flow<Uint8Array>, visitor: Visitor): Flow<undefined> {
    const pending = new ByteWriter();
    let above = this.layout.offset;
    // An unfinished row is scanned again only when it has doubled, which keeps the work linear.
    let wanted = 0;
    try {
      for (const chunk of chunks) {
        if (Flow.isPause(chunk)) {
          yield chunk;
          continue;
        }
        for (let at = above; at < chunk.length; at += STEP) {
          pending.append(chunk.subarray(at, at + STEP));
          if (pending.length < wanted) continue;
          this.scanAll(pending, false, visitor);
          wanted = Math.min(pending.length * 2, this.maxSize + 2);
          yield;
        }
        above = Math.max(0, above - chunk.length);
      }
    } catch (error) {
      throw new Position(this.line - 1).locate(error);
    }
    this.scanAll(pending, true, visitor);
    yield;
  }

  /** What makes the row unreadable, whatever its columns. */
  syntaxError(): SpanError | undefined {
    const start = this.badQuote;
    if (start < 0) return this.badByte;
    const reason = `this quote is not closed at the end of its cell${this.isTooLong ? `, within ${exactSize(this.maxSize)}` : ""}`;
    const hint = this.isTooLong
      ? "close it, or raise the limit with --max-size"
      : `${QUOTE_HINT}'${this.syntax.delimiter}'`;
    return new SpanError("syntax_error", reason, { start, end: start + 1 }, hint);
  }

  /** Gives an error in the row its line and column. */
  locate(error: SpanError, advice?: string): FsonlError {
    const bytes = this.bytes.slice(0, this.end);
    for (let at = this.start; at < bytes.length; at++) {
      const isBare = bytes[at] === Byte.CarriageReturn && bytes[at + 1] !== Byte.LineFeed;
      if (isBare) bytes[at] = Byte.LineFeed;
    }
    return error.locate(bytes, this.start, this.line, advice);
  }

  private scanAll(pending: ByteWriter, isLast: boolean, visitor: Visitor): void {
    const size = pending.length;
    let at = visitor.skipKnown?.(pending.peek()) ?? 0;
    pending.append(SLACK);
    this.load(pending.peek(), isLast);
    for (; at < size; at = this.end, this.line += this.lines) {
      at = visitor.takeUsual?.(at) ?? at;
      if (at >= size) break;
      const isWhole = this.scan(at);
      this.isTooLong = (isWhole ? this.end : size) - at > this.maxSize;
      if (this.isTooLong && !(this.badQuote >= 0 && this.endAtLine(this.badQuote))) {
        throw SpanError.tooLarge("this row", this.maxSize).onLine(this.line);
      }
      if (!isWhole && !this.isTooLong) break;
      visitor.visit();
    }
    this.bytes.copyWithin(0, at, size);
    pending.length = size - at;
  }
}
