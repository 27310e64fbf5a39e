import { Byte, ByteWriter, Limit, type Line, SpanError, Utf8 } from "@fsonl/core/internal";
import { Annotation, type Block, type Context, Position, type Stage } from "@fsonl/engine/internal";
import { checkHeapForEntry } from "../heap.js";
import { DEFAULT_NAME, DEFAULT_TAG, type MappedType } from "../notes/mapped-type.js";
import { hasNote, isHeader } from "../notes/note-scanner.js";
import { type EntryNote, readEntryNote } from "../notes/notes.js";
import { KernelDispatcher } from "../wasm/dispatcher.js";
import { loadKernel } from "../wasm/kernel.js";
import { BadLines } from "./bad-lines.js";
import type { Outer } from "./comment-gatherer.js";
import { Directives } from "./directives.js";
import { DOUBTS, TAKE_SCHEMA } from "./doubts.js";
import { KernelFilter } from "./kernel-filter.js";
import { NoteApplier } from "./note-applier.js";
import { writeUndeclared } from "./record-printer.js";
import { describeEntries } from "./record-tables.js";

const HEAP_PER_NOTE_BYTE = 40;

const NO_NOTE: EntryNote = {};

/** A record, and what its comments and its note say of the containers around it. */
export interface DecodedRecord {
  readonly bytes: Uint8Array;
  readonly line: Line;
  readonly lineNumber: number;
  /** An undeclared entry has none. */
  readonly type: MappedType | undefined;
  readonly outer: Outer;
}

/** The stage that turns FSONL lines into records, checking each entry against its type. */
export class DecodeStage implements Stage {
  /** Takes each record in place of the output, for a reader that makes one value of them. */
  onRecord: ((record: DecodedRecord) => void) | undefined;
  readonly notes: NoteApplier;
  private readonly directives: Directives;
  private readonly badLines: BadLines;
  private hasUndeclared = false;
  private filter: KernelFilter | undefined;
  private indexes: Map<number, number> | undefined;

  private at = new Position();
  private recordStart = 0;
  private readonly dispatcher = new KernelDispatcher({
    canUseKernel: () => !this.onRecord && this.notes.comments.isIdle,
    fillTables: (tables) => {
      const types = this.directives.kernelPrinters().map(({ type }) => type);
      describeEntries(tables, types, this.filter, this.isCheck);
    },
    collect: (tables) => {
      for (const [name, start] of tables.starts)
        if (tables.countOf(start) > 0) this.directives.use(name);
    },
  });

  constructor(
    private readonly context: Context,
    { directives = "", used = [] }: { directives?: string; used?: readonly string[] } = {},
  ) {
    this.directives = new Directives(context);
    this.notes = new NoteApplier(context, this.directives.reader);
    this.badLines = new BadLines(this.directives, context);
    if (directives) this.readLines(Utf8.encode(directives), new ByteWriter());
    for (const name of used) this.directives.use(name);
  }

  private get isCheck(): boolean {
    return this.context.report.onError !== undefined;
  }

  get spec(): Stage["spec"] {
    const { notes, directives } = this;
    return notes.comments.isIdle && directives.torn.size === 0 ? directives.spec : undefined;
  }

  run(block: Block, at: Position, out: ByteWriter): Block {
    const before = at.records;
    this.at = at;
    if (!this.filter && this.context.options.where) {
      this.filter = KernelFilter.of(this.context);
      if (this.filter) this.dispatcher.dropTables();
    }
    out.reserve(Math.min(block.bytes.length * 2, Limit.Block));
    [this.notes.form, this.indexes] = ["json", this.filter && new Map()];
    const rest = at.lines === 0 ? { ...block, bytes: this.readTop(block.bytes, out) } : block;
    const kernel = this.filter?.isExact ? loadKernel() : undefined;
    let isAllKernel = rest === block;
    kernel?.takeSure();
    for (const { bytes } of this.dispatcher.run(rest, at, out)) {
      isAllKernel = false;
      this.readLines(bytes, out);
    }
    const count = kernel && isAllKernel ? kernel.takeSure() : -1;
    if (count >= 0) return { bytes: out.peek(), form: "json", count, isPicked: true };
    const { notes, indexes } = this;
    return { bytes: out.peek(), form: notes.form, count: at.records - before, indexes };
  }

  end(at: Position): void {
    this.context.report.refuseIfAllSkipped(at.records);
  }

  rest(): Block[] {
    if (this.onRecord) return [];
    const { head, foot } = this.notes.comments.end();
    const text = Annotation.commentLine([...head, ...foot]);
    return text ? [{ bytes: Utf8.encode(text), form: "annotated", count: 0 }] : [];
  }

  /** Reads the directives and comments that start a file, and gives the lines after them. */
  private readTop(bytes: Uint8Array, out: ByteWriter): Uint8Array {
    let end = 0;
    while (bytes[end] === Byte.At || bytes[end] === Byte.Slash)
      end = bytes.indexOf(Byte.LineFeed, end) + 1 || bytes.length;
    if (end === 0 || end === bytes.length) return bytes;
    this.readLines(bytes.subarray(0, end), out);
    if (this.directives.torn.size > 0 || this.filter) return bytes.subarray(end);
    const ids = this.directives.kernelPrinters().map(({ id }) => id);
    this.dispatcher.reuseTables(`entries ${this.isCheck} ${ids.sort()}`);
    return bytes.subarray(end);
  }

  private readLines(bytes: Uint8Array, out: ByteWriter): void {
    const { at } = this;
    const { reader, torn } = this.directives;
    reader.lineNumber = at.lines;
    for (reader.load(bytes); reader.hasNext; ) {
      this.recordStart = out.length;
      try {
        if (this.readLine(out)) at.records++;
      } catch (error) {
        out.length = this.recordStart;
        if (!(error instanceof SpanError)) throw error;
        const { size } = torn;
        this.badLines.reject(error);
        if (torn.size > size) this.dispatcher.dropTables();
      }
    }
    at.lines = reader.lineNumber;
  }

  /** Whether the line gave a record. */
  private readLine(out: ByteWriter): boolean {
    const { reader } = this.directives;
    const { line } = reader;
    reader.advance();
    const hasComment = line.comment < line.end;
    const isNoted = hasComment && hasNote(line);
    const heap = (line.end - line.comment) * HEAP_PER_NOTE_BYTE;
    if (isNoted) this.context.checkHeap(heap, "this note", reader.lineNumber);
    if (line.isEntry) this.readEntry(out, isNoted ? readEntryNote(line) : NO_NOTE);
    else if (line.declaration || isHeader(line)) {
      if (hasComment && !isNoted) this.notes.addLine();
      this.dispatcher.dropTables();
      this.directives.read(line, this.at.records);
      if (this.at.records === 0) this.notes.comments.passDirective();
    } else this.notes.addLine();
    return line.isEntry;
  }

  private readEntry(out: ByteWriter, note: EntryNote): void {
    const { notes, directives } = this;
    const { reader, torn } = directives;
    const { line, scope, lineNumber } = reader;
    if (this.at.records === 0 && !notes.comments.isIdle) {
      out.text(Annotation.commentLine(notes.comments.takeHead()));
      if (out.length > this.recordStart) notes.form = "annotated";
      // The head stays, even if the first entry is skipped.
      this.recordStart = out.length;
    }
    if (torn.size > 0 && torn.has(line.typeName())) throw torn.get(line.typeName());
    const start = out.length;
    this.indexes?.set(start, this.at.records);
    const known = directives.typeOf(line);
    const printer = known?.printer;
    directives.hasBegun = true;
    if (known && printer) {
      if (!printer.signature.bindTokens(line, printer.slots)) {
        checkHeapForEntry(this.context, reader);
        scope.bind(line, "error");
      }
      if (!known.isUsed) directives.use(line.typeName());
      else if (known.isLateKey) directives.report(DOUBTS.joinedFile);
      if (known.isAmbiguous && !this.isCheck) directives.report(DOUBTS.twoWays);
      printer.write(out, line, note.order);
    } else this.writeUndeclared(out);
    const outer = notes.apply(out, start, note, printer?.dates);
    if (this.onRecord) {
      const bytes = out.take().slice(start);
      this.onRecord({ bytes, line, lineNumber, type: printer?.type, outer });
    } else out.byte(Byte.LineFeed);
  }

  private writeUndeclared(out: ByteWriter): void {
    const { directives } = this;
    const { line, scope, lineNumber } = directives.reader;
    const name = line.typeName();
    directives.use(name);
    const isDocument = directives.shape === "document";
    const isUntagged = !isDocument && name === DEFAULT_NAME;
    if (line.positionalCount > 0 || isUntagged) {
      // A check refuses what would have to be guessed.
      if (this.isCheck) scope.bind(line, "error");
      directives.report(line.positionalCount > 0 ? DOUBTS.positional : DOUBTS.untagged);
    } else if (!this.hasUndeclared) {
      this.hasUndeclared = true;
      const notice = `\`${name}\` on line ${lineNumber} has no directive, so its keys are read as they stand`;
      this.context.report.notices.add(notice, TAKE_SCHEMA);
    }
    const tag = directives.header.tag ?? DEFAULT_TAG;
    writeUndeclared(out, line, isDocument ? undefined : tag);
  }
}
