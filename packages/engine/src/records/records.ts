import { FsonlError } from "@fsonl/core";
import {
  Byte,
  type ByteWriter,
  createError,
  Dialect,
  formatPath,
  Hint,
  JsonPrinter,
  Kind,
  SpanError,
  Tape,
  TextMap,
  Token,
} from "@fsonl/core/internal";
import { type LossCode, Report } from "../model/losses.js";
import { pathTo } from "../model/pointers.js";
import type { Context } from "../streams/context.js";
import type { Block, Data, Shape } from "../streams/data.js";
import type { Flow } from "../streams/flow.js";
import { Position, runStage, type Stage } from "../streams/stage.js";
import { heapForRecord } from "./heap.js";
import { scanLine } from "./json-lines.js";
import { hasJsonLine } from "./line-kinds.js";
import { Annotations } from "./record-annotations.js";

/** Scans the records of blocks onto a tape, and knows the place of each token for messages. */
export class Records {
  readonly tape = new Tape(Dialect.Model);
  readonly annotations = new Annotations(this.tape);
  private at = new Position();
  /** The index of the current input's first record, if several inputs are joined. */
  private firstRecord = 0;
  private root = 0;
  private lineStart = 0;
  private isSource = false;
  private indexes: Block["indexes"];
  private readonly keyTexts = new TextMap<string>();
  private lastKey = this.keyTexts.start;
  private keyRoom = 2 ** 16;

  constructor(
    private readonly context: Context,
    private shape: Shape = "list",
  ) {}

  /** Makes one pass over the records, and yields what the visitor writes. Most writers are built on this. */
  static pass(
    data: Data,
    prepass: boolean,
    context: Context,
    createVisitor: (records: Records) => (root: number, out: ByteWriter, index: number) => void,
  ): Flow<Block> {
    const records = new Records(context.forPass(prepass), data.shape);
    const visit = createVisitor(records);
    const run = (block: Block, at: Position, out: ByteWriter): Block => {
      const before = at.records;
      records.each(block, at, out, (root) => void visit(root, out, at.records));
      return { bytes: out.peek(), form: "source", count: at.records - before };
    };
    return runStage({ run, end: (at) => records.end(at) }, data.blocks(prepass));
  }

  /** Writes each record as a line of compact JSON. */
  static compactStage(shape: Shape, context: Context): Stage {
    const records = new Records(context, shape);
    const printer = records.jsonPrinter();
    return {
      spec: { stage: "compact", options: context.options },
      run(block, at, out) {
        if (block.form === "json") {
          at.records += block.count;
          return block;
        }
        const before = at.records;
        out.reserve(block.bytes.length);
        records.each(block, at, out, (root) => {
          printer.print(out, records.tape, root);
          out.byte(Byte.LineFeed);
        });
        return { bytes: out.peek(), form: "json", count: at.records - before };
      },
      end: (at) => records.end(at),
    };
  }

  /**
   * Calls `visit` with the token of each record, until it returns true. A `SpanError` from `visit`
   * makes the line a bad one, and what it wrote to `out` for that line is discarded.
   */
  each(block: Block, at: Position, out: ByteWriter, visit: (root: number) => unknown): void {
    const { tape, annotations } = this;
    const isAnnotated =
      block.form === "annotated" || (block.form !== "source" && annotations.hasPending);
    [this.at, this.indexes] = [at, block.indexes];
    if (block.begins) [this.shape, this.firstRecord, at.lines] = [block.begins, at.records, 0];
    if (block.begins) annotations.beginInput();
    this.isSource = block.form === "source";
    tape.dialect = this.isSource ? Dialect.Ndjson : Dialect.Model | Dialect.Comments;
    tape.load(block.bytes);
    for (let start = 0; start < block.bytes.length; ) {
      const written = out.length;
      const { records } = at;
      at.lines++;
      this.lineStart = start;
      try {
        start = scanLine(tape, start);
        if (isAnnotated)
          annotations.enter(start, at.records === 0, at.records === this.firstRecord);
        for (let root = 0; root < tape.length; root = tape.next(root), at.records++) {
          this.root = root;
          if (visit(root) === true) return;
        }
      } catch (error) {
        if (!(error instanceof SpanError)) throw error;
        out.length = written;
        at.records = records;
        start = this.reject(error);
      }
    }
  }

  /** Whether a block has neither comments nor tags, and none are waiting for a record. */
  isUnannotated(block: Block): boolean {
    return block.form !== "annotated" && !this.annotations.hasPending;
  }

  /** Ends a pass. It is an error if every line was skipped. */
  end(at: Position): void {
    this.context.report.refuseIfAllSkipped(at.records);
  }

  /** An object's members by key, for targets that cannot repeat one: the last value wins. */
  uniqueMembers(object: number): Map<string, number> {
    const { tape } = this;
    const members = new Map<string, number>();
    for (let key = object + Token.Size; key < tape.next(object); key = tape.nextKey(key)) {
      const { size } = members;
      const name = this.keyText(key);
      const replaced = this.annotations.isPresent ? members.get(name) : undefined;
      if (replaced !== undefined) this.annotations.inherit(key + Token.Size, [replaced], "above");
      members.set(name, key + Token.Size);
      if (members.size === size) this.lose("duplicate-key", key);
    }
    return members;
  }

  /** Writes standard JSON, and reports what that changes. */
  jsonPrinter(indent = 0): JsonPrinter {
    const { nonFinite } = this.context.options;
    const respell = (out: ByteWriter, tape: Tape, token: number) => {
      const isDatetime = tape.kind(token) === Kind.Datetime;
      this.lose(isDatetime ? "datetime-as-string" : "non-finite", token);
      if (!isDatetime && nonFinite === "null") out.text("null");
      else JsonPrinter.quoteSpecial(out, tape, token);
    };
    const respelled = nonFinite === "keep" ? Kind.Datetime : Kind.Datetime | Kind.NonFinite;
    return new JsonPrinter(indent > 0, respelled, respell, indent);
  }

  /** Call this before making strings or maps of a record's values. */
  checkHeap(root: number): void {
    this.context.checkHeap(heapForRecord(this.tape, root), "this record");
  }

  lose(code: LossCode, token: number, message?: string): void {
    const reword = message ? () => message : undefined;
    this.context.report.add(code, () => this.placeOf(token), 1, reword);
  }

  /** The error for a value of the current record that the target cannot hold. */
  refuse(token: number, reason: string, hint: string): FsonlError {
    const details = { ...this.placeOf(token), hint };
    if (!this.isSource) return new FsonlError("convert_error", reason, details);
    const error = new SpanError("convert_error", reason, this.tape.span(token));
    const { column, excerpt } = error.locate(this.tape.bytes, this.lineStart, this.at.lines);
    return new FsonlError("convert_error", reason, { ...details, column, excerpt });
  }

  /** Keys recur, so the first of them are decoded only once. */
  private keyText(key: number): string {
    const { tape, keyTexts } = this;
    let slot = keyTexts.find(this.lastKey, tape, tape.start(key), tape.end(key));
    if (!slot && this.keyRoom <= 0) return tape.string(key);
    if (!slot) {
      this.keyRoom -= tape.end(key) - tape.start(key);
      slot = keyTexts.add(tape.text(key), tape.string(key));
    }
    this.lastKey = slot;
    return slot.value;
  }

  placeOf(token: number): { path: string; line?: number } {
    const steps = pathTo(this.tape, this.root, token);
    const index = this.indexes?.get(this.lineStart) ?? this.at.records - this.firstRecord;
    const path = formatPath(this.shape === "document" ? steps : [index, ...steps]);
    return this.isSource ? { path, line: this.at.lines } : { path };
  }

  /** Skips the current line and returns the start of the next, or throws. */
  private reject(error: SpanError): number {
    const { bytes } = this.tape;
    if (!this.isSource) {
      throw createError(error.kind, error.reason, { ...this.placeOf(this.root), hint: error.hint });
    }
    const { at, lineStart, context } = this;
    const locate = (advice?: string) => error.locate(bytes, lineStart, at.lines, advice);
    // A file with old Mac line ends is all one line, and skipping that would leave nothing.
    if (error.hint === Hint.OLD_MAC && at.records === this.firstRecord) throw locate();
    if (!context.options.skipInvalid) {
      const hasOthers = at.records > 0 || hasJsonLine(bytes, lineStart);
      throw locate(hasOthers ? Report.SKIP_ADVICE : undefined);
    }
    const text = bytes.subarray(lineStart, bytes.indexOf(Byte.LineFeed, lineStart) + 1);
    const padding = context.report.skipPadding(text, at.lines);
    if (padding > 0) at.lines--;
    else context.report.skip(at.lines, text, error.reason, locate);
    return lineStart + (padding || text.length);
  }
}
