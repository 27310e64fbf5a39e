import type { ConvertOptions } from "@fsonl/convert";
import { FsonlError } from "@fsonl/core";
import { plural, SpanError, Utf8 } from "@fsonl/core/internal";
import {
  type Block,
  type Codec,
  type Context,
  type Data,
  type Feed,
  Flow,
  Pipeline,
  type Task,
} from "@fsonl/engine/internal";
import { AnnotationCheck } from "./annotation-check.js";
import { comparable } from "./comparable.js";
import { findDifference } from "./compare.js";

const NO_PICKING = { where: undefined, select: undefined, head: undefined, tail: undefined };

/** These say how to read one table, and would misread another. */
const OF_THE_SOURCE = { headerLine: undefined, types: undefined, unflatten: undefined };

/** Either how many records both files have, or how the output departs from the source. */
type Comparison = { readonly records: number; readonly difference?: string };

/** The target format for reading an output back. Nothing is written in it. */
const VALUES = { name: "values", title: "the comparison", extensions: [] };

/** Compares one reading of a source with its output, which it reads from the disk. */
export class Verifier {
  /** Whether the options pick nothing out of the source. */
  readonly isWhole: boolean;
  /** Whether the two files have to agree in every token, and not only in their values. */
  private readonly isExact: boolean;
  private ignoresOrder: boolean;
  /** How far the latest reading of the output has come, and what stopped it. */
  private output = { records: 0, inLastBlock: 0, unreadable: "" };

  /** `context` is that of the reading, which may have lines to skip. */
  constructor(
    private readonly source: Data,
    readonly context: Context,
    private readonly openOutput: () => Feed,
    private readonly from: Codec,
    private readonly to: Codec,
    private readonly options: ConvertOptions,
  ) {
    this.isWhole = (options.where ?? options.select ?? options.head ?? options.tail) === undefined;
    this.isExact = from.keepsSpelling === true && to.keepsSpelling === true;
    const given = Object.entries(to.writing ?? {}).filter(([name]) => Reflect.get(options, name));
    this.ignoresOrder = given.some(([, { movesKeys }]) => movesKeys);
  }

  /**
   * `keepsComments` is false if the writer has reported changing some.
   * `willReplace` says that what is only in the output would be lost.
   */
  *compare({ keepsComments = true, ignoresOrder = false, willReplace = false }): Task<Comparison> {
    const { from, isExact, isWhole, options } = this;
    this.ignoresOrder ||= ignoresOrder;
    // A compact source comes back byte for byte, which is proof enough and spares scanning it again.
    if (from.isJsonLines && isExact && isWhole && !options.sortKeys && !willReplace) {
      if (!(yield* this.compareLines(this.source.blocks(true))))
        return { records: this.output.records };
    }
    // NDJSON has no annotations, and a comment that someone has added to its output does no harm.
    const isChecked = from.isJsonLines ? willReplace : !this.rejectsBySchema();
    const check = isChecked ? new AnnotationCheck() : undefined;
    const difference =
      (yield* this.compareLines(this.expected(check), check)) ??
      check?.findDifference(keepsComments);
    return { records: this.output.records, difference };
  }

  /** For an output whose values had losses: that it can be read, and lacks no record. */
  *readBack(): Task<Comparison> {
    const records = yield* this.countSource();
    const inOutput = yield* this.countOutput();
    if (this.output.unreadable) return { records, difference: this.output.unreadable };
    // A document that is null may leave nothing.
    const expected = records || Number(this.mayGainObject());
    if (inOutput === expected || this.source.shape === "document") return { records };
    return { records, difference: `it has ${plural(inOutput, "record")}` };
  }

  *countSource(): Task<number> {
    let records = 0;
    yield* Flow.consume(this.sourceRecords(), ({ count }) => {
      records += count;
    });
    return records;
  }

  /** With `skipInvalid`, these are the records that can be read, whatever else the output holds. */
  *countOutput({ skipInvalid = false } = {}): Task<number> {
    yield* Flow.consume(this.outputRecords(undefined, skipInvalid));
    return this.output.records;
  }

  /** A stream of no documents is written as comments alone, which some formats read as `{}`. */
  private mayGainObject(): boolean {
    return this.source.shape === "documents" && this.to.blankIsObject === true;
  }

  private *expected(check?: AnnotationCheck): Flow<Block> {
    let records = 0;
    yield* Flow.map(this.sourceRecords(check), (block) => {
      records += block.count;
      return block;
    });
    if (records === 0 && this.mayGainObject()) {
      yield { bytes: Utf8.encode("{}\n"), form: "json", count: 1 };
    }
  }

  /** How the output departs from these lines, if it does. */
  private *compareLines(lines: Flow<Block>, check?: AnnotationCheck): Task<string | undefined> {
    try {
      const expected = Flow.map(lines, ({ bytes }) => bytes);
      const found = yield* findDifference(this.outputRecords(check), expected);
      const { records, inLastBlock, unreadable } = this.output;
      if (unreadable || !found) return unreadable || undefined;
      if (found.chunk.length === 0) return `it ends after ${plural(records, "record")}`;
      return `record ${records - inLastBlock + Utf8.countLines(found.chunk, 0, found.at) + 1} differs`;
    } catch (error) {
      // This error has no line number. The full comparison that follows reports it with one.
      if (error instanceof SpanError) return error.reason;
      throw error;
    }
  }

  private *outputRecords(check?: AnnotationCheck, skipInvalid = false): Flow<Uint8Array> {
    this.output = { records: 0, inLastBlock: 0, unreadable: "" };
    const { platform, options } = this.context;
    const annotations = check && { comments: options.carriesComments, tags: options.carriesTags };
    const key = `${this.to.name} ${this.ignoresOrder} ${skipInvalid} ${JSON.stringify(annotations)}`;
    const target = { ...VALUES, ...annotations };
    const make = () => new Pipeline(this.outputOptions(skipInvalid)).setFormats(this.to, target);
    const pipeline = Pipeline.cached(this.options, key, make, platform).open(this.openOutput());
    const { context } = pipeline;
    try {
      const read = yield* pipeline.read();
      const data = check?.watch(read, "output", context) ?? read;
      yield* Flow.map(comparable(data, this.isExact, context), ({ bytes, count }) => {
        this.output.records += count;
        this.output.inLastBlock = count;
        return bytes;
      });
    } catch (error) {
      // An error in the source fails the file; one in the output is a difference.
      if (!(error instanceof FsonlError)) throw error;
      this.output.unreadable = `it cannot be read (${error.message})`;
    } finally {
      pipeline.close();
    }
  }

  private outputOptions(skipInvalid: boolean): ConvertOptions {
    const { schema, excludeSchema, encoding: _, env: __, ...rest } = this.options;
    return {
      ...rest,
      ...NO_PICKING,
      ...OF_THE_SOURCE,
      schema: excludeSchema ? schema : undefined,
      strict: false,
      skipInvalid,
      sortKeys: this.ignoresOrder,
      nonFinite: "keep",
    };
  }

  /** Whether the records that do not fit the schema go to the rejects. */
  private rejectsBySchema(): boolean {
    const { options, from, to } = this;
    return options.schema !== undefined && Boolean(options.skipInvalid && to.plan && from.lines);
  }

  /** The source's records, made without any help from the code that wrote the output. */
  private *sourceRecords(check?: AnnotationCheck): Flow<Block> {
    const context = this.context.with({ options: { ...NO_PICKING, sortKeys: this.ignoresOrder } });
    if (this.to.plan && this.rejectsBySchema()) {
      return yield* (yield* this.to.plan(this.source, context)).fittingRecords();
    }
    const data = yield* Pipeline.inContext(context).pick(this.source);
    yield* comparable(check?.watch(data, "source", context) ?? data, this.isExact, context);
  }
}
