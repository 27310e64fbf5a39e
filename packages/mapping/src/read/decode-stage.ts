import type { FsonlError } from "@fsonl/core";
import {
  BLOCK_SIZE,
  Byte,
  ByteWriter,
  bindTokens,
  decodeText,
  encodeText,
  type Line,
  LineReader,
  SpanError,
} from "@fsonl/core/internal";
import {
  type Annotation,
  type Block,
  type Context,
  checkHeap,
  checkHeapForValues,
  formatLooseLine,
  Position,
  type Shape,
  SKIP_ADVICE,
  type Stage,
  skipPadding,
} from "@fsonl/engine/internal";
import { BoundedCache } from "../cache.js";
import { GREP_PREFIX } from "../declaration.js";
import { isTear, nameOnLine } from "../notes/log-schema.js";
import { DEFAULT_NAME, DEFAULT_TAG, type MappedType } from "../notes/mapped-type.js";
import { hasNote, isHeader } from "../notes/note-scanner.js";
import { type EntryNote, readEntryNote } from "../notes/notes.js";
import { KernelDispatcher } from "../wasm/dispatcher.js";
import { loadKernel } from "../wasm/kernel.js";
import { Directives } from "./directives.js";
import { DOUBTS, type Doubt, undeclaredNotice } from "./doubts.js";
import { KernelFilter } from "./kernel-filter.js";
import { LineChecker } from "./line-checker.js";
import { NoteApplier } from "./note-applier.js";
import { writeUndeclared } from "./record-printer.js";
import { compileRecordTables } from "./record-tables.js";

const HEAP_PER_NOTE_BYTE = 40;

const WITHOUT_PREFIX =
  "`grep` has put a name or a number before each line; use `grep -h`, without `-n`";

const TORN_ADVICE =
  "if a crash tore this line and no entry needs it, --skip-invalid passes over it";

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
  /** Is set if the reading is a check, which goes on after errors and wants more of directives. */
  private readonly checker: LineChecker | undefined;
  private hasUndeclared = false;
  private filter: KernelFilter | undefined;
  /** The errors of the directives that were skipped, by type. */
  private readonly torn = new Map<string, FsonlError>();
  private currentSpec: Stage["spec"];
  private at = new Position();
  private recordStart = 0;
  private readonly dispatcher = new KernelDispatcher({
    canUseKernel: () => !this.onRecord && this.notes.comments.isIdle,
    compileTables: (kernel) =>
      compileRecordTables(
        kernel,
        this.directives
          .kernelPrinters()
          .filter(({ type }) => !this.torn.has(type.declaration.name)),
        this.filter,
      ),
    onTaken: (name) => this.use(name),
  });

  constructor(
    private readonly context: Context,
    { directives = "", used = [] }: { directives?: string; used?: readonly string[] } = {},
  ) {
    this.directives = new Directives(context, (fault) => this.checker?.noteRepeat(fault));
    this.notes = new NoteApplier(context, () => this.reader.lineNumber);
    this.reader = new LineReader(this.directives.scope);
    this.reader.line.cache = DECLARATIONS;
    const { onError } = context.report;
    this.checker = onError && new LineChecker(this.reader, onError);
    if (directives) this.readLines(encodeText(directives), new ByteWriter());
    for (const name of used) this.directives.use(name, 0);
  }

  get shape(): Shape {
    return this.directives.shape;
  }

  get spec(): Stage["spec"] {
    if (!this.notes.comments.isIdle || this.torn.size > 0) return undefined;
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
    out.reserve(Math.min(block.bytes.length * 2, BLOCK_SIZE));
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
    if (this.torn.size > 0 || this.filter) return bytes.subarray(end);
    this.dispatcher.reuseTables(
      `entries ${this.directives
        .kernelPrinters()
        .map(({ id }) => id)
        .sort()}`,
    );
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
        this.reject(error);
      }
    }
    at.lines = reader.lineNumber;
  }

  /** Whether the line gave a record. */
  private readLine(out: ByteWriter): boolean {
    const { line } = this.reader;
    this.reader.advance();
    const isNoted = line.comment < line.end && hasNote(line);
    if (isNoted) {
      checkHeap(
        this.context,
        (line.end - line.comment) * HEAP_PER_NOTE_BYTE,
        "this note",
        this.reader.lineNumber,
      );
    }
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
    if (line.declaration) this.torn.delete(line.declaration.name);
    const isRefused = line.declaration && this.checker?.refuseRepeat(this.directives.typeOf(line));
    if (doubt && !isRefused) this.lose(doubt);
    if (this.at.records === 0) this.notes.comments.passDirective();
  }

  private readEntry(out: ByteWriter, note: EntryNote): void {
    const { line, scope } = this.reader;
    const { notes } = this;
    if (this.at.records === 0 && !notes.comments.isIdle) this.writeHead(out);
    const torn = this.torn.size > 0 && this.torn.get(line.typeName());
    if (torn) throw torn;
    const start = out.length;
    const known = this.directives.typeOf(line);
    const printer = known?.printer;
    this.directives.hasBegun = true;
    if (known && printer) {
      if (!bindTokens(line, printer.signature, printer.slots)) {
        checkHeapForValues(this.context, line.tape, line.end - line.start, this.reader.lineNumber);
        scope.bind(line, "error");
      }
      if (!known.isUsed) this.use(line.typeName());
      else if (known.isLateKey) this.lose(DOUBTS.joinedFile);
      if (known.isAmbiguous && !this.checker) this.lose(DOUBTS.twoWays);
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
      this.onRecord({
        bytes: out.take().slice(start),
        line,
        lineNumber,
        type: printer?.type,
        outer,
      });
    } else out.byte(Byte.LineFeed);
  }

  /** It stays, even if the first entry is skipped. */
  private writeHead(out: ByteWriter): void {
    this.notes.begin(out);
    this.recordStart = out.length;
  }

  private use(name: string): void {
    if (this.directives.use(name, this.reader.lineNumber)) this.currentSpec = undefined;
  }

  private writeUndeclared(out: ByteWriter): void {
    const { line, scope, lineNumber } = this.reader;
    const isDocument = this.shape === "document";
    const isUntagged = !isDocument && line.typeName() === DEFAULT_NAME;
    if (line.positionalCount > 0 || isUntagged) {
      // A check refuses what would have to be guessed.
      if (this.checker) scope.bind(line, "error");
      this.lose(line.positionalCount > 0 ? DOUBTS.positional : DOUBTS.untagged);
    } else if (!this.hasUndeclared) {
      this.hasUndeclared = true;
      this.context.report.notices.add(undeclaredNotice(line.typeName(), lineNumber));
    }
    writeUndeclared(
      out,
      line,
      isDocument ? undefined : (this.directives.header.tag ?? DEFAULT_TAG),
    );
  }

  private lose({ code, ...words }: Doubt): void {
    this.context.report.addSuspect(code, this.reader.lineNumber, words);
  }

  /** Nothing follows the directive that a crash tore. If an entry of its type does, it was damaged otherwise. */
  private tear(name: string, error: FsonlError): void {
    this.dispatcher.dropTables();
    this.torn.set(name, error);
  }

  /** Skips the current line, or throws. What says how to read other lines is never skipped. */
  private reject(error: unknown): void {
    const { line, lineNumber } = this.reader;
    const { options, report } = this.context;
    if (!(error instanceof SpanError)) throw error;
    if (this.checker) {
      this.checker.reject(error);
      return;
    }
    const text = line.tape.bytes.subarray(line.start, line.next);
    const padding = options.skipInvalid ? skipPadding(text, lineNumber, report) : 0;
    if (padding > 0) {
      line.next = line.start + padding;
      this.reader.lineNumber--;
      return;
    }
    const head = decodeText(text.subarray(0, 256));
    const isTorn = /^\s*@/.test(head) && isTear(error) && this.shape !== "document";
    if (!isTorn && /^\s*(@|\/\/ @fsonl)/.test(head)) throw this.reader.locate(error);
    if (GREP_PREFIX.test(head)) throw this.reader.locate(error, WITHOUT_PREFIX);
    if (isTorn && !options.skipInvalid) throw this.reader.locate(error, TORN_ADVICE);
    // An entry of a document is a whole section of it, and text of another format has no good line.
    const mayAdvise =
      this.shape !== "document" && (this.directives.hasBegun || /^[\s\0]*\w+\(/.test(head));
    if (!options.skipInvalid) throw this.reader.locate(error, mayAdvise ? SKIP_ADVICE : undefined);
    const name = isTorn ? nameOnLine(head) : undefined;
    if (name !== undefined) this.tear(name, this.reader.locate(error));
    report.skip(lineNumber, text, error.reason, () => this.reader.locate(error));
  }
}
