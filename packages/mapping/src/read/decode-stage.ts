import {
  Byte,
  ByteWriter,
  encodeText,
  Limit,
  type Line,
  type LineReader,
  SpanError,
} from "@fsonl/core/internal";
import {
  type Annotation,
  type Block,
  type Context,
  formatLooseLine,
  Position,
  type Stage,
} from "@fsonl/engine/internal";
import { BoundedCache } from "../cache.js";
import { checkHeapForEntry } from "../heap.js";
import { DEFAULT_NAME, DEFAULT_TAG, type MappedType } from "../notes/mapped-type.js";
import { hasNote, isHeader } from "../notes/note-scanner.js";
import { type EntryNote, readEntryNote } from "../notes/notes.js";
import { KernelDispatcher } from "../wasm/dispatcher.js";
import { loadKernel } from "../wasm/kernel.js";
import { BadLines } from "./bad-lines.js";
import { Directives } from "./directives.js";
import { DOUBTS, type Doubt, undeclaredNotice } from "./doubts.js";
import { KernelFilter } from "./kernel-filter.js";
import { NoteApplier } from "./note-applier.js";
import { writeUndeclared } from "./record-printer.js";
import { compileRecordTables } from "./record-tables.js";

const HEAP_PER_NOTE_BYTE = 40;

const DECLARATIONS: Line["cache"] = new BoundedCache();

const NO_NOTE: EntryNote = {};
const NOTHING_OUTSIDE = new Map<number, Annotation>();

/** A record, and what its comments and its note say of the containers around it. */
export interface DecodedRecord {
  readonly bytes: Uint8Array;
  readonly line: Line;
  readonly lineNumber: number;
  /** An undeclared entry has none. */
  readonly type: MappedType | undefined;
  readonly outer: ReadonlyMap<number, Partial<Annotation>>;
}

/** The stage that turns FSONL lines into records, checking each entry against its type. */
export class DecodeStage implements Stage {
  /** Takes each record in place of the output, for a reader that makes one value of them. */
  onRecord: ((record: DecodedRecord) => void) | undefined;
  readonly notes: NoteApplier;
  private readonly directives: Directives;
  private readonly reader: LineReader;
  private readonly badLines: BadLines;
  private hasUndeclared = false;
  private filter: KernelFilter | undefined;

  private currentSpec: Stage["spec"];
  private at = new Position();
  private recordStart = 0;
  private readonly dispatcher = new KernelDispatcher({
    canUseKernel: () => !this.onRecord && this.notes.comments.isIdle,
    compileTables: (kernel) => {
      const types = this.directives.kernelPrinters().map(({ type }) => type);
      const intact = types.filter(({ declaration }) => !this.badLines.torn.has(declaration.name));
      return compileRecordTables(kernel, intact, this.filter);
    },
    onTaken: (name) => this.use(name),
  });

  constructor(
    private readonly context: Context,
    { directives = "", used = [] }: { directives?: string; used?: readonly string[] } = {},
  ) {
    this.directives = new Directives(context);
    this.notes = new NoteApplier(context, () => this.reader.lineNumber);
    this.reader = this.directives.reader;
    this.reader.line.cache = DECLARATIONS;
    this.badLines = new BadLines(this.reader, this.directives, context);
    if (directives) this.readLines(encodeText(directives), new ByteWriter());
    for (const name of used) this.directives.use(name, 0);
  }

  get spec(): Stage["spec"] {
    if (!this.notes.comments.isIdle || this.badLines.torn.size > 0) return undefined;
    const { directives, context } = this;
    this.currentSpec ??= {
      stage: "decode",
      directives: directives.text,
      used: [...directives.used],
      options: context.options,
    };
    return this.currentSpec;
  }

  run(block: Block, at: Position, out: ByteWriter): Block {
    const before = at.records;
    this.at = at;
    if (!this.filter && this.context.options.where) {
      this.filter = KernelFilter.of(this.context);
      if (this.filter) this.dispatcher.dropTables();
    }
    out.reserve(Math.min(block.bytes.length * 2, Limit.Block));
    this.notes.form = "json";
    const rest = at.lines === 0 ? { ...block, bytes: this.readTop(block.bytes, out) } : block;
    const kernel = this.filter?.isExact ? loadKernel() : undefined;
    let isAllKernel = rest === block;
    kernel?.takeSure();
    this.dispatcher.run(rest, at, out, ({ bytes }) => {
      isAllKernel = false;
      this.readLines(bytes, out);
    });
    const count = kernel && isAllKernel ? kernel.takeSure() : -1;
    if (count >= 0) return { bytes: out.peek(), form: "json", count, isPicked: true };
    return { bytes: out.peek(), form: this.notes.form, count: at.records - before };
  }

  end(at: Position): void {
    if (at.records === 0) this.context.report.refuseIfAllSkipped();
  }

  rest(): Block[] {
    const foot = this.onRecord ? "" : formatLooseLine(this.notes.end().foot);
    return foot ? [{ bytes: encodeText(foot), form: "annotated", count: 0 }] : [];
  }

  /** Reads the directives and comments that start a file, and gives the lines after them. */
  private readTop(bytes: Uint8Array, out: ByteWriter): Uint8Array {
    let end = 0;
    while (bytes[end] === Byte.At || bytes[end] === Byte.Slash)
      end = bytes.indexOf(Byte.LineFeed, end) + 1 || bytes.length;
    if (end === 0 || end === bytes.length) return bytes;
    this.readLines(bytes.subarray(0, end), out);
    if (this.badLines.torn.size > 0 || this.filter) return bytes.subarray(end);
    const ids = this.directives.kernelPrinters().map(({ id }) => id);
    this.dispatcher.reuseTables(`entries ${ids.sort()}`);
    return bytes.subarray(end);
  }

  private readLines(bytes: Uint8Array, out: ByteWriter): void {
    const { reader, at } = this;
    reader.lineNumber = at.lines;
    for (reader.load(bytes); reader.hasNext; ) {
      this.recordStart = out.length;
      try {
        if (this.readLine(out)) at.records++;
      } catch (error) {
        out.length = this.recordStart;
        if (!(error instanceof SpanError)) throw error;
        const { size } = this.badLines.torn;
        this.badLines.reject(error);
        if (this.badLines.torn.size > size) this.dispatcher.dropTables();
      }
    }
    at.lines = reader.lineNumber;
  }

  /** Whether the line gave a record. */
  private readLine(out: ByteWriter): boolean {
    const { line } = this.reader;
    this.reader.advance();
    const isNoted = line.comment < line.end && hasNote(line);
    const heap = (line.end - line.comment) * HEAP_PER_NOTE_BYTE;
    if (isNoted) this.context.checkHeap(heap, "this note", this.reader.lineNumber);
    if (line.isEntry) {
      this.readEntry(out, isNoted ? readEntryNote(line) : NO_NOTE);
      return true;
    }
    const isDirectiveOrHeader = line.declaration || isHeader(line);
    if (line.comment < line.end && !(isDirectiveOrHeader && isNoted)) this.notes.addComment(line);
    else if (!isDirectiveOrHeader) this.notes.addBlank();
    if (isDirectiveOrHeader) this.readDirectiveOrHeader();
    return false;
  }

  private readDirectiveOrHeader(): void {
    const { line } = this.reader;
    this.dispatcher.dropTables();
    this.currentSpec = undefined;
    const doubt = this.directives.read(line, this.at.records);
    if (line.declaration) this.badLines.torn.delete(line.declaration.name);
    const isRefused = line.declaration && this.badLines.refuseRepeat();
    if (doubt && !isRefused) this.lose(doubt);
    if (this.at.records === 0) this.notes.comments.passDirective();
  }

  private readEntry(out: ByteWriter, note: EntryNote): void {
    const { line, scope } = this.reader;
    const { notes } = this;
    if (this.at.records === 0 && !notes.comments.isIdle) {
      notes.begin(out);
      // The head stays, even if the first entry is skipped.
      this.recordStart = out.length;
    }
    const { torn } = this.badLines;
    if (torn.size > 0 && torn.has(line.typeName())) throw torn.get(line.typeName());
    const start = out.length;
    const known = this.directives.typeOf(line);
    const printer = known?.printer;
    this.directives.hasBegun = true;
    if (known && printer) {
      if (!printer.signature.bindTokens(line, printer.slots)) {
        checkHeapForEntry(this.context, line, this.reader.lineNumber);
        scope.bind(line, "error");
      }
      if (!known.isUsed) this.use(line.typeName());
      else if (known.isLateKey) this.lose(DOUBTS.joinedFile);
      if (known.isAmbiguous && !this.context.report.onError) this.lose(DOUBTS.twoWays);
      printer.write(out, line, note.order);
    } else {
      this.use(line.typeName());
      this.writeUndeclared(out);
    }
    const isPlain =
      line.comment === line.end && notes.comments.isIdle && (printer?.dates.isEmpty ?? true);
    const commented = line.comment < line.end && note === NO_NOTE ? line : undefined;
    const outer = isPlain
      ? NOTHING_OUTSIDE
      : notes.apply(out, start, note, printer?.dates, commented);
    if (this.onRecord) {
      const { lineNumber } = this.reader;
      const bytes = out.take().slice(start);
      this.onRecord({ bytes, line, lineNumber, type: printer?.type, outer });
    } else out.byte(Byte.LineFeed);
  }

  private use(name: string): void {
    if (this.directives.use(name, this.reader.lineNumber)) this.currentSpec = undefined;
  }

  private writeUndeclared(out: ByteWriter): void {
    const { line, scope, lineNumber } = this.reader;
    const isDocument = this.directives.shape === "document";
    const isUntagged = !isDocument && line.typeName() === DEFAULT_NAME;
    if (line.positionalCount > 0 || isUntagged) {
      // A check refuses what would have to be guessed.
      if (this.context.report.onError) scope.bind(line, "error");
      this.lose(line.positionalCount > 0 ? DOUBTS.positional : DOUBTS.untagged);
    } else if (!this.hasUndeclared) {
      this.hasUndeclared = true;
      this.context.report.notices.add(undeclaredNotice(line.typeName(), lineNumber));
    }
    const tag = this.directives.header.tag ?? DEFAULT_TAG;
    writeUndeclared(out, line, isDocument ? undefined : tag);
  }

  private lose({ code, ...words }: Doubt): void {
    this.context.report.addSuspect(code, this.reader.lineNumber, words);
  }
}
