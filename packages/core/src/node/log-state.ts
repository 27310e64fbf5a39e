import { Byte } from "../bytes/byte.js";
import { LineBlocks } from "../bytes/line-blocks.js";
import { SpanError } from "../bytes/span-error.js";
import { Utf8 } from "../bytes/utf8.js";
import { FsonlError, ParseError, SchemaError } from "../errors.js";
import { Limit } from "../limits.js";
import { LineReader } from "../parser/line-reader.js";
import { Schema } from "../schema/schema.js";
import type { LogFile } from "./log-file.js";

/** Matches the start of an FSONL line that a crash cut short or padded with NULs. */
const TORN_LINE = /^[ \t]*(?:@\w*\s|\/[/\n]|\0\0|[A-Za-z_]\w*[(\n])/;

/** The last bytes read are kept, and compared later to detect that the file was emptied. */
const TAIL_SIZE = 256;

/** What a writer knows of a log: its declarations, the directives it lacks, and whether appending is safe. */
export class LogState {
  /** The given declarations, then the file's. */
  schema: Schema;
  /** The directive lines for the given types that the file does not declare. */
  missingDirectives: string;
  /** Why appending under the given schema would break the log, if it would. */
  error: Error | undefined;
  /** Whether the last line had no LF when it was read. */
  endsInOpenLine = false;
  private readonly reader: LineReader;
  private position = 0;
  private tail: Buffer = Buffer.alloc(0);
  private hasContent = false;
  private isTorn = false;

  constructor(
    private readonly log: LogFile,
    private readonly given: Schema,
  ) {
    this.reader = new LineReader(given);
    this.schema = given;
    this.missingDirectives = given.toString();
  }

  /** Reads what was appended since the last call. */
  catchUp(): void {
    const { reader } = this;
    if (this.error) return;
    try {
      for (const block of this.readBlocks())
        for (reader.load(block); reader.hasNext; ) this.readLine();
    } catch (error) {
      this.error = error instanceof FsonlError ? error : reader.locate(error);
      return;
    }
    this.schema = Schema.of(reader.scope.declarations.values());
    const missing = [...this.given].filter(({ name }) => !reader.scope.directiveLines.has(name));
    this.missingDirectives = Schema.of(missing).toString();
  }

  /** False if what was read is no longer there, as after a rotation that empties the log. */
  isIntact(): boolean {
    const { tail } = this;
    return this.log.read(this.position - tail.length, tail.length).equals(tail);
  }

  /** Whether entries of the known types can be appended. */
  isReady(): boolean {
    return !this.error && this.missingDirectives === "" && this.isIntact();
  }

  private readLine(): void {
    const { line, scope } = this.reader;
    if (!this.tryRead()) return;
    this.hasContent ||= line.isEntry || line.declaration !== undefined;
    if (line.declaration) scope.crossCheck(line.declaration, line.typeSpan());
    if (!line.isEntry) return;
    const type = line.typeName();
    if (!this.given.has(type) || scope.directiveLines.has(type)) return;
    throw new SchemaError(`\`${type}\` has entries but no directive, and none can follow them`, {
      line: this.reader.lineNumber,
      hint: "add the directive above this line, or write to a new file",
    });
  }

  /** Skips a line that does not parse, because one that a crash cut short must not stop the logging. */
  private tryRead(): boolean {
    const { reader } = this;
    try {
      reader.read();
      return true;
    } catch (error) {
      if (!(error instanceof SpanError) || error.kind === "schema_error") throw error;
    }
    const { tape, start, next } = reader.line;
    const head = Utf8.decode(tape.bytes, start, Math.min(next, start + 256));
    const isPlausible = !this.isTorn && TORN_LINE.test(head);
    this.isTorn = true;
    if (this.hasContent || isPlausible) return false;
    throw new ParseError("this file is not plain FSONL, and appending would damage it", {
      line: reader.lineNumber,
      hint: "write to a new file; a log must be UTF-8, and not compressed",
    });
  }

  private *readBlocks(): Generator<Uint8Array> {
    const blocks = new LineBlocks(Limit.Size);
    const size = this.log.size();
    let isOpen = false;
    // A busy log has no end, so reading stops at its present size, unless that is inside a line.
    while (this.position < size || isOpen) {
      const length = isOpen ? Limit.Block : Math.min(size - this.position, Limit.Block);
      const bytes = this.log.read(this.position, length);
      // The file was emptied meanwhile, so these bytes do not continue what was read.
      if (!this.isIntact()) return;
      if (bytes.length === 0) break;
      this.position += bytes.length;
      // The tail comes from what was read, since the file may hold something else by now.
      this.tail = Buffer.concat([this.tail, bytes.subarray(-TAIL_SIZE)]).subarray(-TAIL_SIZE);
      isOpen = bytes.at(-1) !== Byte.LineFeed;
      yield* blocks.push(bytes);
    }
    this.endsInOpenLine = isOpen;
    if (!isOpen) return;
    // The writer will end the last line with an LF, so that is how it has to be judged.
    yield* blocks.push(Uint8Array.of(Byte.LineFeed));
    this.reader.lineNumber--;
  }
}
