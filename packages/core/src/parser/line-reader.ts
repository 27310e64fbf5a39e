import { checkText } from "../arguments.js";
import { skipBlanks } from "../bytes/ascii.js";
import { Byte } from "../bytes/byte.js";
import { LineBlocks } from "../bytes/line-blocks.js";
import { SpanError } from "../bytes/span-error.js";
import { Utf8 } from "../bytes/utf8.js";
import type { Declaration } from "../declarations/declaration.js";
import type { FsonlError } from "../errors.js";
import { Line } from "./line.js";
import { Scope } from "./scope.js";

/** Scans and counts lines, and adds their directives to the scope. It does not bind entries. */
export class LineReader {
  readonly line = new Line();
  /** The number of the current line; 0 before the first. */
  lineNumber = 0;

  readonly scope: Scope;

  /** The `given` declarations win over the text's directives. */
  constructor(given: Iterable<Declaration> = [], ignoreDirectives = false) {
    this.scope = new Scope(given, ignoreDirectives);
  }

  /** Takes a block of whole lines. */
  load(block: Uint8Array): void {
    this.line.tape.load(block);
    this.line.next = this.lineNumber === 0 ? Utf8.skipBom(block, 0) : 0;
  }

  get hasNext(): boolean {
    return this.line.next < this.line.tape.bytes.length;
  }

  /** Moves to the next line. After an error, reading can go on with the line after it. */
  advance(bare = false): void {
    const { line } = this;
    this.lineNumber++;
    try {
      line.scan(line.next, bare);
    } catch (error) {
      line.skip();
      throw error;
    }
    if (line.declaration) this.scope.declare(line.declaration, line.typeSpan(), this.lineNumber);
  }

  /** Advances, and records an entry's type in the scope. */
  read(): void {
    this.advance();
    if (this.line.isEntry) this.scope.use(this.line.typeName(), this.lineNumber);
  }

  /** Advances, but does not look into a line that is not a directive. */
  readDirective(): void {
    const { line } = this;
    const { bytes } = line.tape;
    if (bytes[skipBlanks(bytes, line.next)] === Byte.At) {
      this.advance();
      return;
    }
    this.lineNumber++;
    line.start = line.next;
    line.skip();
  }

  /** Calls `step`, which must advance, until all of `text` is read. */
  readAll(text: string, step: () => void): void {
    checkText(text);
    const blocks = new LineBlocks(Number.POSITIVE_INFINITY);
    try {
      for (const part of [blocks.push(Utf8.encode(text)), blocks.end()]) {
        for (const block of part) for (this.load(block); this.hasNext; ) step();
      }
    } catch (error) {
      throw this.locate(error);
    }
  }

  /** Turns a `SpanError` on the current line into an `FsonlError`. Any other error is thrown again. */
  locate(error: unknown, advice?: string): FsonlError {
    if (!(error instanceof SpanError)) throw error;
    // An error without a span, such as a line over the size limit, is about the line not yet read.
    if (!error.span) return error.onLine(this.lineNumber + 1);
    return error.locate(this.line.tape.bytes, this.line.start, this.lineNumber, advice);
  }
}
