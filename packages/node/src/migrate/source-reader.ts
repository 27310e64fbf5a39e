import type { Stats } from "node:fs";
import type { Loss } from "@fsonl/convert";
import { FsonlError } from "@fsonl/core";
import { Byte } from "@fsonl/core/internal";
import {
  type Codec,
  Flow,
  keepText,
  Pipeline,
  type Platform,
  Report,
  type Task,
} from "@fsonl/engine/internal";
import { type OpenFeed, openFeed } from "../files/feeds.js";
import { withIncludesAndEnv } from "../sources/includes.js";
import { haveSameTokens } from "../verify/comparable.js";
import { Verifier } from "../verify/verifier.js";
import { changesValues, type Job, rejectsOf, type Settings } from "./job.js";
import { Rejects } from "./rejects.js";

const NON_FINITE =
  "it has NaN or Infinity, which `fsonl migrate --to ndjson` and `fsonl convert --non-finite keep` bring back bare, as they were";

/** An output that is ready to be made. With a schema, its types are known, and its records counted on the way. */
interface Writing {
  readonly chunks: Flow<Uint8Array>;
  types?(): readonly string[];
  schema?(): string;
  records?: number;
  /** Tells at once that a stored output reads back as the source. False proves nothing. */
  readsBack?(stored?: Uint8Array): boolean;
}

/** An open source, and the formats of its migration. */
interface OpenSource {
  readonly feed: OpenFeed;
  readonly stats: Stats;
  readonly platform: Platform;
  readonly from: Codec;
  readonly to: Codec;
}

type Pass = { isForWriting?: boolean; isStrict?: boolean; keepsRejects?: boolean };

/** Reads one source as often as writing and verifying need, and keeps what that reports. */
export class SourceReader {
  readonly rejects: Rejects;
  /** Warnings from writing, or from comparing if the output already existed. */
  report: Pipeline["report"] | undefined;
  /** Set if an earlier output is brought up to date: its stats, and its directives if it has any. */
  earlier: { readonly stats: Stats; readonly schema?: string } | undefined;
  /** Whether the output is the source's own text, rearranged. */
  private keepsText = false;
  private readonly pipelines: Pipeline[] = [];

  constructor(
    readonly job: Job,
    readonly setup: OpenSource,
    readonly settings: Settings,
  ) {
    this.rejects = new Rejects(rejectsOf(job.output), setup.stats, settings, () =>
      this.open({}).input.chunks(false),
    );
  }

  *prepare(keepsRejects = false): Task<Writing> {
    const { from, to, feed } = this.setup;
    const lines =
      this.settings.triesShortWay && from.isJsonLines && !this.earlier && feed.whole?.();
    // If it starts with an array, the reader may have a notice to give.
    const small = lines && lines[0] === Byte.OpenBrace && to.writeSmallList?.(lines);
    if (small) {
      const { bytes, records, types, schema, readBack } = small;
      const readsBack = (stored?: Uint8Array) =>
        haveSameTokens(stored && readBack(stored), feed.whole?.());
      this.report = new Report();
      return { chunks: [bytes], records, types: () => types, schema: () => schema, readsBack };
    }
    const pipeline = this.open({ isForWriting: true, isStrict: true, keepsRejects });
    const { context } = pipeline;
    const kept = yield* keepText(pipeline);
    this.keepsText = kept !== undefined;
    this.report = context.report;
    if (kept) return { chunks: kept };
    const data = yield* pipeline.read();
    if (!to.plan) return { chunks: to.write(data, context) };
    const { notices } = context.report;
    const own = data.shape === "document" ? undefined : this.schemaOptions();
    const { types, schema, write } = yield* to.plan(data, context.with({ options: own }));
    const chunks = Flow.map(write(), ({ bytes, count }) => {
      writing.records += count;
      if (from.lines && !notices.has(NON_FINITE) && hasNonFinite(bytes)) notices.add(NON_FINITE);
      return bytes;
    });
    const writing = { chunks, types, schema, records: 0 };
    return writing;
  }

  /** The rejects are gathered while verifying, so that they are exactly what the output lacks. */
  *verify(openOutput?: () => OpenFeed) {
    const verifier = yield* this.read({ keepsRejects: true }, openOutput);
    if (this.hasChangedValues()) return yield* verifier.readBack();
    // Any loss that is left is one of comments.
    const keepsComments = this.losses().length === 0;
    if (!this.keepsText) return yield* verifier.compare({ keepsComments });
    // Merged keys and sections have an order of their own.
    const ignoresOrder = this.settings.options.sortKeys || !verifier.isWhole;
    // The comments at the edges of what is picked go by their indentation.
    return yield* verifier.compare({ keepsComments: verifier.isWhole, ignoresOrder });
  }

  /** Starts a new pass over the source, to compare or count its records. */
  *read(pass: Pass = {}, openOutput = () => openFeed(this.job.output)): Task<Verifier> {
    const { from, to } = this.setup;
    const pipeline = this.open(pass);
    const data = yield* pipeline.read();
    return new Verifier(data, pipeline.context, openOutput, from, to, this.settings.options);
  }

  *countRecords(): Task<number> {
    const verifier = yield* this.read();
    return yield* verifier.countSource();
  }

  /** Skipped lines are not lost, since they are kept as rejects. */
  losses(): Loss[] {
    return this.report?.losses.filter(({ code }) => code !== "line-skipped") ?? [];
  }

  hasChangedValues(): boolean {
    return this.losses().some(changesValues);
  }

  /** Verifying decodes the source as writing did, so it cannot see a wrong encoding. */
  refuseWrongEncoding(): void {
    const loss = this.losses().find(({ code }) => code === "looks-like-utf8");
    if (!loss) return;
    const hint = "migrate this file without --encoding, and name only the others with it";
    throw new FsonlError("loss_error", `${loss.message} (${loss.code})`, { line: loss.line, hint });
  }

  close(): void {
    this.rejects.discard();
    this.endReadings();
  }

  /** Frees the memory of the passes so far. */
  endReadings(): void {
    for (const pipeline of this.pipelines.splice(0)) pipeline.close();
    this.setup.feed.forget?.();
  }

  private open({ isForWriting, isStrict = false, keepsRejects }: Pass): Pipeline {
    const { platform, from, to } = this.setup;
    const { options } = this.settings;
    const strict = isStrict && options.strict;
    const nonFinite = isForWriting ? options.nonFinite : "keep";
    const make = () => new Pipeline({ ...options, strict, nonFinite }).setFormats(from, to);
    // Logs include no files and read no variables.
    const access = from.lines ? undefined : withIncludesAndEnv(options, this.job.source);
    const key = `source ${from.name} ${strict} ${nonFinite}`;
    const pipeline = Pipeline.cached(options, key, make, platform, access);
    if (keepsRejects) pipeline.report.onSkip = (line, text) => this.rejects.add(line, text);
    // The feed is shared by all readings, and closed by whoever opened it.
    const { chunks, whole, unpacked, isRepeatable } = this.setup.feed;
    const text = isForWriting ? undefined : this.report?.readAs;
    const feed = text
      ? { chunks: () => [text], isRepeatable: true, isDecoded: true }
      : { chunks, whole, unpacked, isRepeatable };
    this.pipelines.push(pipeline.open(feed));
    return pipeline;
  }

  /** Only the writer gets these, so that verifying does not rely on them. */
  private schemaOptions() {
    const { sharedSchema, options } = this.settings;
    if (sharedSchema !== undefined)
      return { schema: sharedSchema, declaresOnUse: true, stream: false, tag: undefined };
    const schema = options.schema === undefined && this.earlier?.schema;
    return schema ? { schema, stream: true } : undefined;
  }
}

/** Whether some entry has a note about numbers, and a value that stands for NaN or an infinity. */
function hasNonFinite(entries: Uint8Array): boolean {
  const text = Buffer.from(entries.buffer, entries.byteOffset, entries.length);
  const has = (part: string) => text.includes(part);
  return has("@fsonl {") && has('"numbers":["') && (has('"NaN"') || has('Infinity"'));
}
