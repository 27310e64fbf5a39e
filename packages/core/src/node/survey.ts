import { fstatSync, readSync } from "node:fs";
import { Byte } from "../bytes/ascii.js";
import { BLOCK_SIZE, LineBlocks } from "../bytes/line-blocks.js";
import { decodeText } from "../bytes/utf8.js";
import { ParseError, SchemaError } from "../errors.js";
import { Fault } from "../fault.js";
import { MAX_SIZE } from "../limits.js";
import { LineReader } from "../parser/line-reader.js";
import { Scope } from "../parser/scope.js";
import { Schema } from "../schema/schema.js";

/** How a line starts that was FSONL until a crash tore it, or padded it with NULs. */
const TORN_LINE = /^[ \t]*(?:@\w*\s|\/[/\n]|\0\0|[A-Za-z_]\w*[(\n])/;

/** How many of the last bytes are kept, to know the file by. */
const MARK_SIZE = 256;

/** What a log holds, as far as appending to it is concerned. */
export class Survey {
  /** The given declarations, then the file's. */
  schema = new Schema();
  private readonly reader: LineReader;
  /** The types that have a directive. */
  private readonly declared = new Set<string>();
  private position = 0;
  private mark: Buffer = Buffer.alloc(0);
  private hasContent = false;
  private isTorn = false;
  private refusal: unknown;

  constructor(
    private readonly fd: number,
    private readonly given: Schema | undefined,
  ) {
    this.reader = new LineReader(new Scope(given));
  }

  /** Reads what has been added, and refuses it if appending under the given schema would break it. */
  catchUp(): void {
    const { reader } = this;
    if (this.refusal) throw this.refusal;
    try {
      for (const block of this.readBlocks())
        for (reader.load(block); reader.hasNext; ) this.readLine();
    } catch (error) {
      this.refusal = error instanceof Fault ? reader.locate(error) : error;
      throw this.refusal;
    } finally {
      this.mark = this.readMark();
    }
    this.schema = Schema.of(reader.scope.declarations.values());
  }

  /** False if what was read is no longer there, as after a rotation that empties the log. */
  isIntact(): boolean {
    return this.readMark().equals(this.mark);
  }

  /** The given declarations that the file lacks, as its lines. */
  missingDirectives(): string {
    return Schema.of([...this.schema].filter(({ name }) => !this.declared.has(name))).toString();
  }

  private readLine(): void {
    const { line, scope } = this.reader;
    if (!this.tryRead()) return;
    this.hasContent ||= line.isEntry || line.declaration !== undefined;
    if (line.declaration) {
      scope.crossCheck(line.declaration, line.typeSpan());
      this.declared.add(line.declaration.name);
    } else if (line.isEntry) {
      const type = line.typeName();
      if (!this.given?.has(type) || this.declared.has(type)) return;
      throw new SchemaError(`\`${type}\` has entries but no directive, and none can follow them`, {
        line: this.reader.lineNumber,
        hint: "add the directive above this line, or write to a new file",
      });
    }
  }

  /** A line that a crash tore must not stop the log, so lines that do not parse are passed over. */
  private tryRead(): boolean {
    const { reader } = this;
    try {
      reader.read();
      return true;
    } catch (error) {
      if (!(error instanceof Fault) || error.kind === "schema_error") throw error;
    }
    const { tape, start, next } = reader.line;
    const head = decodeText(tape.bytes, start, Math.min(next, start + 256));
    const isPlausible = !this.isTorn && TORN_LINE.test(head);
    this.isTorn = true;
    if (this.hasContent || isPlausible) return false;
    throw new ParseError("this file is not plain FSONL, and appending would damage it", {
      line: reader.lineNumber,
      hint: "write to a new file; a log must be UTF-8, and not compressed",
    });
  }

  private readMark(): Buffer {
    const mark = Buffer.alloc(Math.min(this.position, MARK_SIZE));
    return mark.subarray(0, readSync(this.fd, mark, 0, mark.length, this.position - mark.length));
  }

  private *readBlocks(): Generator<Uint8Array> {
    const blocks = new LineBlocks(MAX_SIZE);
    const unread = fstatSync(this.fd).size - this.position;
    const buffer = new Uint8Array(Math.max(1, Math.min(unread, BLOCK_SIZE)));
    let isOpen = false;
    for (;;) {
      const count = readSync(this.fd, buffer, 0, buffer.length, this.position);
      if (count === 0) break;
      this.position += count;
      isOpen = buffer[count - 1] !== Byte.LineFeed;
      yield* blocks.push(buffer.subarray(0, count));
    }
    if (!isOpen) return;
    // The writer will end the last line with an LF, so that is how it has to be judged.
    yield* blocks.push(Uint8Array.of(Byte.LineFeed));
    this.reader.lineNumber--;
  }
}
