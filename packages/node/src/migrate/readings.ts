import type { Stats } from "node:fs";
import type { Loss } from "@fsonl/convert";
import { FsonlError } from "@fsonl/core";
import {
  type Codec,
  type Context,
  contextOf,
  type Data,
  Input,
  type Platform,
  readData,
  type Task,
  withFormats,
} from "@fsonl/engine/internal";
import type { OpenFeed } from "../files/feeds.js";
import { withAccess } from "../sources/includes.js";
import { changesValues, type Job, rejectsOf, type Settings } from "./job.js";
import { Rejects } from "./rejects.js";
import { type Verdict, Verifier } from "./verify.js";
import { prepareWriting, type Writing } from "./writing.js";

/** An open source, and the formats of its migration. */
export interface Setup {
  readonly feed: OpenFeed;
  readonly stats: Stats;
  readonly platform: Platform;
  readonly from: Codec;
  readonly to: Codec;
}

/** Reads one source as often as writing and verifying need, and keeps what that reports. */
export class Readings {
  readonly rejects: Rejects;
  readonly verifier: Verifier;
  /** Warnings from writing, or from comparing if the output already existed. */
  report: Context["report"] | undefined;
  private readonly inputs: Input[] = [];

  constructor(
    readonly job: Job,
    readonly setup: Setup,
    readonly settings: Settings,
  ) {
    this.rejects = new Rejects(rejectsOf(job.output), setup.stats, settings);
    this.verifier = new Verifier(setup.from, setup.to, settings.options);
  }

  *prepare(keepsRejects = false): Task<Writing> {
    const [data, context] = yield* this.read(true, keepsRejects);
    this.report = context.report;
    return yield* prepareWriting(data, this.setup.from, this.setup.to, context);
  }

  /** The rejects are gathered while verifying, so that they are exactly what the output lacks. */
  *verify(open: () => OpenFeed): Task<Verdict> {
    const [data, context] = yield* this.read(false, true);
    if (this.losses().some(changesValues))
      return yield* this.verifier.readBack(data, open, context);
    const keepsComments = !this.losses().some(({ code }) => code === "comments-dropped");
    return yield* this.verifier.compare(data, open, context, keepsComments);
  }

  /** A fresh reading of the source. */
  *read(
    isForWriting: boolean,
    keepsRejects: boolean,
    isStrict = isForWriting,
  ): Task<[Data, Context]> {
    const { feed, platform, from, to } = this.setup;
    const { strict, nonFinite } = this.settings.options;
    const own = {
      strict: isStrict && strict,
      nonFinite: isForWriting ? nonFinite : "keep",
    } as const;
    const options = { ...this.settings.options, ...own };
    const context = withFormats(
      contextOf(options, platform, withAccess(options, this.job.source)),
      from,
      to,
    );
    if (keepsRejects) context.report.onSkip = (line, text) => this.rejects.add(line, text);
    const input = new Input(feed, context);
    this.inputs.push(input);
    return [yield* readData(from, input, context), context];
  }

  /** Skipped lines are not lost, since they are kept as rejects. */
  losses(): Loss[] {
    return this.report?.losses.filter(({ code }) => code !== "line-skipped") ?? [];
  }

  /** Verifying decodes the source as writing did, so it cannot see a wrong encoding. */
  refuseGarbling(): void {
    const loss = this.losses().find(({ code }) => code === "looks-like-utf8");
    if (!loss) return;
    const hint = "migrate this file without --encoding, and name only the others with it";
    throw new FsonlError("loss_error", `${loss.message} (${loss.code})`, { line: loss.line, hint });
  }

  close(): void {
    this.rejects.discard();
    for (const input of this.inputs) input.close();
  }
}
