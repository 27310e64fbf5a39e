import type { ConvertOptions } from "@fsonl/convert";
import { FsonlError } from "@fsonl/core";
import { countLines, encodeText, plural, SpanError } from "@fsonl/core/internal";
import {
  type Block,
  type Codec,
  type Context,
  consume,
  type Data,
  type Feed,
  type Flow,
  map,
  Pipeline,
  reshape,
  type Task,
  unpack,
} from "@fsonl/engine/internal";
import { AnnotationCheck } from "./annotation-check.js";
import { comparable } from "./comparable.js";
import { findDifference, haveSameText, withoutNotes } from "./compare.js";

const NO_PICKING = { where: undefined, select: undefined, head: undefined, tail: undefined };

/** These say how to read one table, and would misread another. */
const OF_THE_SOURCE = { headerLine: undefined, types: undefined, unflatten: undefined };

/** Either how many records both files have, or how the output departs from the source. */
type Comparison = { readonly records: number; readonly difference?: string };

/** The target format for reading an output back. Nothing is written in it. */
const VALUES = { name: "values", title: "the comparison", extensions: [] };

/** Reads outputs from the disk, and compares their records with those of their source. */
export class Verifier {
  /** Whether the two files have to agree in every token, and not only in their values. */
  private readonly isExact: boolean;
  private readonly ignoresOrder: boolean;

  constructor(
    private readonly from: Codec,
    private readonly to: Codec,
    private readonly options: ConvertOptions,
    ignoresOrder = false,
  ) {
    this.isExact = from.keepsSpelling === true && to.keepsSpelling === true;
    const given = Object.entries(to.writing ?? {}).filter(([name]) => Reflect.get(options, name));
    this.ignoresOrder = ignoresOrder || given.some(([, { movesKeys }]) => movesKeys);
  }

  /**
   * `context` is that of a fresh reading of the source, which may have lines to skip.
   * `keepsComments` is false if the writer has reported changing some.
   * `willReplace` says that what is only in the output would be lost.
   */
  *compare(
    source: Data,
    open: () => Feed,
    context: Context,
    keepsComments = true,
    willReplace = false,
  ): Task<Comparison> {
    const { where, select, head, tail, sortKeys } = this.options;
    const isWhole = (where ?? select ?? head ?? tail) === undefined && !sortKeys;
    // A compact source comes back byte for byte, which is proof enough and spares scanning it again.
    if (this.from.isJsonLines && this.isExact && isWhole && !willReplace) {
      const verbatim = yield* this.compareLines(source.blocks(true), open, context);
      if (!verbatim.difference) return verbatim;
    }
    // NDJSON has no annotations, and a comment that someone has added to its output does no harm.
    const isChecked = this.from.isJsonLines ? willReplace : !this.rejectsBySchema();
    const check = isChecked ? new AnnotationCheck() : undefined;
    const records = this.expected(source, this.sourceRecords(source, context, check));
    const comparison = yield* this.compareLines(records, open, context, check);
    const difference = comparison.difference ?? check?.findDifference(keepsComments);
    return { ...comparison, difference };
  }

  /** For an output whose values had losses: that it can be read, and lacks no record. */
  *readBack(source: Data, open: () => Feed, context: Context): Task<Comparison> {
    const records = yield* this.count(source, context);
    const state: OutputState = { records: 0, inLastBlock: 0 };
    yield* consume(this.outputRecords(open, context, state));
    if (state.unreadable) return { records, difference: state.unreadable };
    // A document that is null may leave nothing.
    const expected = records || Number(this.mayGainObject(source));
    if (state.records === expected || source.shape === "document") return { records };
    return { records, difference: `it has ${plural(state.records, "record")}` };
  }

  *count(source: Data, context: Context): Task<number> {
    let records = 0;
    yield* consume(this.sourceRecords(source, context), ({ count }) => {
      records += count;
    });
    return records;
  }

  /** The records that can be read in an output, whatever else it holds. */
  *countOutput(open: () => Feed, context: Context): Task<number> {
    const state: OutputState = { records: 0, inLastBlock: 0, skipsInvalid: true };
    yield* consume(this.outputRecords(open, context, state));
    return state.records;
  }

  /** Whether a stored output has this text. It is closed afterwards. */
  *hasText(
    output: Feed,
    text: Flow<Uint8Array>,
    { platform }: Pick<Context, "platform">,
    ignoresNotes: boolean,
  ): Task<boolean> {
    try {
      const stored = unpack(output.chunks(), platform);
      return yield* ignoresNotes
        ? haveSameText(withoutNotes(text), withoutNotes(stored))
        : haveSameText(text, stored);
    } catch (error) {
      // If the source is at fault, the next pass over it says so.
      if (error instanceof FsonlError || error instanceof SpanError) return false;
      throw error;
    } finally {
      output.close?.();
    }
  }

  /** A stream of no documents is written as comments alone, which some formats read as `{}`. */
  private mayGainObject({ shape }: Data): boolean {
    return shape === "documents" && this.to.blankIsObject === true;
  }

  private *expected(source: Data, blocks: Flow<Block>): Flow<Block> {
    let records = 0;
    yield* map(blocks, (block) => {
      records += block.count;
      return block;
    });
    if (records === 0 && this.mayGainObject(source)) {
      yield { bytes: encodeText("{}\n"), form: "json", count: 1 };
    }
  }

  private *compareLines(
    source: Flow<Block>,
    open: () => Feed,
    context: Context,
    check?: AnnotationCheck,
  ): Task<Comparison> {
    const state: OutputState = { records: 0, inLastBlock: 0, check };
    try {
      const expected = map(source, ({ bytes }) => bytes);
      const found = yield* findDifference(this.outputRecords(open, context, state), expected);
      const { records, inLastBlock, unreadable } = state;
      if (unreadable || !found) return { records, difference: unreadable };
      const { chunk, at } = found;
      if (chunk.length === 0)
        return { records, difference: `it ends after ${plural(records, "record")}` };
      const number = records - inLastBlock + countLines(chunk, 0, at) + 1;
      return { records, difference: `record ${number} differs` };
    } catch (error) {
      // This error has no line number. The full comparison that follows reports it with one.
      if (error instanceof SpanError) return { records: 0, difference: error.reason };
      throw error;
    }
  }

  private *outputRecords(
    open: () => Feed,
    { platform, options: { carriesComments, carriesTags } }: Context,
    state: OutputState,
  ): Flow<Uint8Array> {
    const annotations = state.check && { comments: carriesComments, tags: carriesTags };
    const key = `${this.to.name} ${this.ignoresOrder} ${state.skipsInvalid} ${JSON.stringify(annotations)}`;
    const make = () =>
      new Pipeline(this.outputOptions(state)).setFormats(this.to, { ...VALUES, ...annotations });
    const pipeline = Pipeline.like(this.options, key, make, platform).open(open());
    const { context } = pipeline;
    try {
      const read = yield* pipeline.read();
      const data = state.check?.watch(read, "output", context) ?? read;
      yield* map(comparable(data, this.isExact, context), ({ bytes, count }) => {
        state.records += count;
        state.inLastBlock = count;
        return bytes;
      });
    } catch (error) {
      // An error in the source fails the file; one in the output is a difference.
      if (!(error instanceof FsonlError)) throw error;
      state.unreadable = `it cannot be read (${error.message})`;
    } finally {
      pipeline.close();
    }
  }

  private outputOptions({ skipsInvalid }: OutputState): ConvertOptions {
    const { schema, excludeSchema, encoding: _, env: __, ...rest } = this.options;
    return {
      ...rest,
      ...NO_PICKING,
      ...OF_THE_SOURCE,
      schema: excludeSchema ? schema : undefined,
      strict: false,
      skipInvalid: skipsInvalid,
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
  private *sourceRecords(source: Data, given: Context, check?: AnnotationCheck): Flow<Block> {
    const context = given.with({ options: { ...NO_PICKING, sortKeys: this.ignoresOrder } });
    if (this.to.plan && this.rejectsBySchema()) {
      return yield* (yield* this.to.plan(source, context)).fittingRecords();
    }
    const data = yield* reshape(source, context);
    yield* comparable(check?.watch(data, "source", context) ?? data, this.isExact, context);
  }
}

/** How far the reading of an output has come, and what stopped it. */
interface OutputState {
  records: number;
  inLastBlock: number;
  unreadable?: string;
  readonly check?: AnnotationCheck;
  readonly skipsInvalid?: boolean;
}
