import { accessSync, constants, lstatSync, type Stats, statSync } from "node:fs";
import { dirname } from "node:path";
import {
  between,
  type Codec,
  type Context,
  consume,
  contextOf,
  type Data,
  Input,
  type Platform,
  readData,
  type Task,
  unpack,
  wait,
  writeMapping,
} from "@fsonl/convert/internal";
import { FsonlError } from "@fsonl/core";
import { findDifference } from "../files/compare.js";
import { packIfNamed } from "../files/compression.js";
import { type OpenFeed, openFeed } from "../files/feeds.js";
import { mirrorFolder } from "../files/folders.js";
import { exists, nearestExisting } from "../files/paths.js";
import { hasChanged, StagedFile } from "../files/staged-file.js";
import { inFile, Refusal } from "../problem.js";
import { withAccess } from "../sources/includes.js";
import { changesValues, type Job, type Outcome, rejectsOf, type Settings } from "./job.js";
import { Rejects } from "./rejects.js";
import { type Verdict, Verifier } from "./verify.js";
import { prepareWriting, type Writing } from "./writing.js";

export const CHANGED = new Refusal(
  "the source changed while it was being migrated",
  "run this again when nothing writes to it",
);

interface Setup {
  readonly feed: OpenFeed;
  readonly stats: Stats;
  readonly platform: Platform;
  readonly from: Codec;
  readonly to: Codec;
}

/** Writes one open source to its output, or finds that done, and proves it. */
export class Migration {
  /** An abort may come while it is being made, so it is removed from outside too. */
  staged: Promise<StagedFile> | undefined;
  private readonly rejects: Rejects;
  private readonly verifier: Verifier;
  private readonly inputs: Input[] = [];
  /** Of the last reading that made the output, or that stood for one. */
  private report: Context["report"] | undefined;

  constructor(
    private readonly job: Job,
    private readonly setup: Setup,
    private readonly settings: Settings,
  ) {
    this.rejects = new Rejects(rejectsOf(job.output), setup.stats, settings);
    this.verifier = new Verifier(setup.from, setup.to, settings.options);
  }

  *run(): Task<Outcome> {
    const { rejects } = this;
    try {
      const outcome =
        (yield* this.checkExisting()) ??
        (this.settings.dryRun ? yield* this.rehearse() : yield* this.migrate());
      const [losses, notices] = [this.losses(), [...(this.report?.notices ?? [])]];
      if (rejects.count === 0 && exists(rejects.path)) {
        notices.push(`${rejects.path} is out of date, since no line is rejected now; remove it`);
      }
      return {
        ...outcome,
        verified: outcome.status !== "planned" && !losses.some(changesValues),
        sourceBytes: this.setup.stats.size,
        ...(losses.length > 0 && { losses }),
        ...(rejects.count > 0 && {
          rejectedLines: rejects.count,
          rejectedBytes: rejects.size,
          rejects: rejects.path,
        }),
        ...(notices.length > 0 && { notices }),
      };
    } finally {
      rejects.discard();
      for (const input of this.inputs) input.close();
    }
  }

  /** The outcome if the output is there and matches. Nothing if the way is free. */
  private *checkExisting(): Task<Outcome | undefined> {
    const { output } = this.job;
    if (!inFile(output, () => lstatSync(output, { throwIfNoEntry: false }))) return undefined;
    const stats = inFile(output, () => statSync(output, { throwIfNoEntry: false }));
    if (stats?.isDirectory())
      throw new Refusal(`the output ${output} is a folder`, "move it away, or pass --out-dir");
    const { records, difference } = stats?.isFile()
      ? yield* this.match(output)
      : { records: 0, difference: "it is not a file" };
    if (!difference) {
      yield* this.commitRejects();
      return { status: "skipped", records, outputBytes: stats?.size };
    }
    this.rejects.discard();
    if (this.settings.force) return undefined;
    // Advice to replace the output must not be given if the source is what is wrong.
    yield* consume((yield* this.prepare()).chunks);
    this.refuseGarbling();
    throw new Refusal(
      `${output} exists and does not match the source, so it was kept: ${difference}`,
      "pass --force to replace it",
    );
  }

  /** Lines of JSON match if they have the same records. Any other file has to be what would be written. */
  private *match(path: string): Task<Verdict> {
    const { from, to, platform } = this.setup;
    const open = () => openFeed(path);
    if (from.lines && to.lines && (from.name === "ndjson" || to.name === "ndjson")) {
      const verdict = yield* this.verify(open, true);
      if (!verdict.difference || to.name === "fsonl") return verdict;
      this.rejects.discard();
    }
    const { chunks } = yield* this.prepare();
    const feed = open();
    try {
      if (yield* findDifference(chunks, unpack(feed.chunks(), platform)))
        return { records: 0, difference: "its text is not what would be written" };
    } catch (error) {
      // If the source is at fault, the next reading says so.
      if (!(error instanceof FsonlError)) throw error;
      return { records: 0, difference: `it cannot be read (${error.message})` };
    } finally {
      feed.close();
    }
    return yield* this.verify(open);
  }

  private *rehearse(): Task<Outcome> {
    const folder = nearestExisting(dirname(this.job.output));
    inFile(folder, () => accessSync(`${folder}/`, constants.W_OK));
    const writing = yield* this.prepare(true);
    let outputBytes = 0;
    yield* consume(packIfNamed(this.job.output, writing.chunks), (chunk) => {
      outputBytes += chunk.length;
    });
    this.refuseGarbling();
    const records =
      writing.records ?? (yield* this.verifier.count(...(yield* this.read(false, false))));
    const schema = writing.mapping && writeMapping(writing.mapping);
    return { status: "planned", records, outputBytes, types: typeNames(writing), schema };
  }

  private *migrate(): Task<Outcome> {
    const { job } = this;
    const writing = yield* this.prepare();
    this.staged = stage(job, this.setup.stats, this.settings.run);
    const file = yield* wait(this.staged);
    try {
      yield* consume(packIfNamed(job.output, writing.chunks), (chunk) => file.write(chunk));
      this.refuseGarbling();
      const sealed = file.seal(true);
      // It is awaited below, unless verifying fails first.
      sealed.catch(() => {});
      this.setup.feed.forget?.();
      const { records, difference } = yield* this.verify(() => file.read());
      if (difference) {
        const hint = "nothing was kept; check the disk, and report it if this happens again";
        throw new Refusal(
          `the output did not read back as the source: ${difference}`,
          hint,
          "verify_error",
        );
      }
      yield* wait(sealed);
      yield* this.commitRejects();
      file.commit(this.settings.force);
      if (file.notice) this.report?.notices.add(file.notice);
      return { status: "migrated", records, types: typeNames(writing), outputBytes: file.size };
    } finally {
      file.discard();
    }
  }

  private *prepare(keepsRejects = false): Task<Writing> {
    const [data, context] = yield* this.read(true, keepsRejects);
    this.report = context.report;
    return yield* prepareWriting(data, this.setup.from, this.setup.to, context);
  }

  /** The rejects are gathered while verifying, so that they are exactly what the output lacks. */
  private *verify(open: () => OpenFeed, isOnlyReading = false): Task<Verdict> {
    const [data, context] = yield* this.read(false, true, isOnlyReading);
    if (this.losses().some(changesValues))
      return yield* this.verifier.readBack(data, open, context);
    if (isOnlyReading) this.report = context.report;
    return yield* this.verifier.compare(data, open, context);
  }

  /** A fresh reading of the source. */
  private *read(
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
    const context = between(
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
  private losses() {
    return this.report?.losses.filter(({ code }) => code !== "line-skipped") ?? [];
  }

  /** Verifying decodes the source as writing did, so it cannot see a wrong encoding. */
  private refuseGarbling(): void {
    const loss = this.losses().find(({ code }) => code === "looks-like-utf8");
    if (!loss) return;
    const hint = "migrate this file without --encoding, and name only the others with it";
    throw new FsonlError("loss_error", `${loss.message} (${loss.code})`, { line: loss.line, hint });
  }

  /** The rejects go first: an output in place must mean that nothing is missing. */
  private *commitRejects(): Task<void> {
    if (hasChanged(this.job.source, this.setup.stats)) throw CHANGED;
    this.refuseGarbling();
    yield* this.rejects.commit();
  }
}

/** Starts the output. Its folder is looked at only if that fails. */
function stage({ source, output }: Job, model: Stats, run: string): Promise<StagedFile> {
  return StagedFile.createLater(output, model, run).catch(() => {
    inFile(dirname(output), () => mirrorFolder(dirname(output), dirname(source)));
    return StagedFile.createLater(output, model, run);
  });
}

function typeNames({ mapping }: Writing): string[] | undefined {
  return mapping?.types.map(({ declaration }) => declaration.name);
}
