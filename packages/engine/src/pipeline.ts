import { Codec } from "./codec.js";
import { textFeed } from "./input/feeds.js";
import { type Feed, Input } from "./input/input.js";
import type { FormatDeclaration } from "./model/format.js";
import { Report } from "./model/losses.js";
import {
  type ConvertOptions,
  checkOptions,
  GENERAL_OPTIONS,
  normaliseOptions,
  type Options,
} from "./model/options.js";
import { limit } from "./records/limit.js";
import { readerContext } from "./records/picked-losses.js";
import { reshape } from "./records/reshape.js";
import { Context, type Platform } from "./streams/context.js";
import type { Block, Data } from "./streams/data.js";
import type { Flow, Task } from "./streams/flow.js";
import { runStage } from "./streams/stage.js";

/** A format at one end of a pipeline. One that is only declared, such as JavaScript's values, has no reader or writer. */
type End = FormatDeclaration & Partial<Codec>;

/** One of several inputs that are read as a single list. It is opened anew for each pass. */
interface JoinedInput {
  readonly name: string;
  readonly format: Codec;
  readonly access: Context["access"];
  open(): Feed;
}

const MODELS = new WeakMap<object, Map<string, Pipeline>>();

const NO_BYTES = new Uint8Array(0);

/**
 * The way into the engine: `open` an input, `setFormats`, `read` it, `write` the data, and `close`.
 * The formats are set after opening, so that they can be chosen by looking at the input.
 */
export class Pipeline {
  /** The options that it has whatever its formats. */
  static readonly OPTIONS: readonly string[] = GENERAL_OPTIONS;

  context: Context;
  /** Set by `open`. A pipeline that only writes has none. */
  input!: Input;
  /** Set by `setFormats`. */
  private from!: End;
  private to!: End;

  /** `checked` spares checking the options, which then give only their `include` and `env`. */
  constructor(options: ConvertOptions, platform?: Platform, checked?: Options) {
    const normalised = checked ?? normaliseOptions(options);
    const requested = normalised.comments === false ? "comments-dropped" : undefined;
    const report = new Report(normalised.strict, requested);
    const access = { include: options.include, env: options.env };
    const isLive = normalised.stream || normalised.head !== undefined;
    this.context = new Context(normalised, report, platform, access);
    if (!isLive) return;
    const live: Platform["runStage"] = (stage, blocks) => runStage(stage, blocks, true);
    this.context = this.context.with({ platform: { ...this.context.platform, runStage: live } });
  }

  /**
   * A new pipeline with the options and formats of the one that `make` gives. For the sake of many
   * small files, `make` is called only once for each `owner` and `key`.
   */
  static cached(
    owner: object,
    key: string,
    make: () => Pipeline,
    platform: Platform,
    access: ConvertOptions = {},
  ): Pipeline {
    const models = MODELS.get(owner) ?? new Map<string, Pipeline>();
    if (!models.has(key)) MODELS.set(owner, models.set(key, make()));
    const { from, to, context } = models.get(key) as Pipeline;
    const copy = new Pipeline(access, platform, context.options);
    [copy.from, copy.to, copy.report.formats] = [from, to, { from, to }];
    return copy;
  }

  /** A pipeline for a part of the work of another, whose context it shares. */
  static inContext(context: Context): Pipeline {
    return Object.assign(new Pipeline({}, context.platform, context.options), { context });
  }

  /** The losses and notices so far. */
  get report(): Report {
    return this.context.report;
  }

  openText(text: string): this {
    return this.open(textFeed(text));
  }

  open(feed: Feed): this {
    if (feed.isDecoded) this.override({ encoding: "utf-8" });
    this.input = new Input(feed, this.context);
    return this;
  }

  /** Checks the options that the formats declare. Readers drop what `to` could not write. */
  setFormats(from: End, to: End): this {
    const { options, report } = this.context;
    checkOptions(options, from.reading);
    checkOptions(options, to.writing);
    [this.from, this.to, report.formats] = [from, to, { from, to }];
    const carriesComments = to.comments === true && options.comments !== false;
    const carriesTags = to.tags === true;
    this.override({ carriesComments, carriesBlankLines: carriesComments, carriesTags });
    return this;
  }

  /** Reads the input, and takes what the options pick from it. */
  *read(): Task<Data> {
    return yield* limit(yield* this.readOne(), this.context);
  }

  /** Takes what the options pick from data that was not read from an input. */
  *pick(data: Data): Task<Data> {
    return yield* limit(yield* reshape(data, this.context), this.context);
  }

  /** The same for several inputs, as one list. Only one of them is open at a time. */
  readAll(inputs: readonly JoinedInput[]): Task<Data> {
    return limit({ shape: "list", blocks: (prepass) => this.join(inputs, prepass) }, this.context);
  }

  /** Each chunk is valid until the next is asked for. */
  write(data: Data): Flow<Uint8Array> {
    return Codec.of(this.to).write(data, this.context);
  }

  /** Closes the input and its feed. It may be called again. */
  close(): void {
    this.input?.close();
  }

  private *readOne(): Task<Data> {
    const { from, input, context } = this;
    const data = yield* Codec.of(from).read(input, readerContext(context));
    return yield* reshape({ isArray: !from.lines, ...data }, context);
  }

  private override(options: Context["options"]): void {
    this.context = this.context.with({ options });
  }

  private *join(inputs: readonly JoinedInput[], prepass: boolean): Flow<Block> {
    const shared = this.context.forPass(prepass);
    for (const { name, format, access, open } of inputs) {
      // Once this empty block is consumed, no thread is still busy with the previous input.
      yield { bytes: NO_BYTES, form: "model", count: 0, begins: "list" };
      shared.report.file = name;
      const part = Pipeline.inContext(shared.with({ access }));
      try {
        const data = yield* part.setFormats(format, this.to).open(open()).readOne();
        const notice = format.name === this.to.name && format.joinNotice?.(data, shared);
        if (notice) shared.report.notices.add(notice);
        yield { bytes: NO_BYTES, form: "model", count: 0, begins: data.shape };
        yield* data.blocks(false);
      } finally {
        part.close();
      }
    }
  }
}
