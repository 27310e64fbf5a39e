import { accessSync, constants, lstatSync, type Stats, statSync } from "node:fs";
import { dirname } from "node:path";
import {
  between,
  type Codec,
  type Context,
  consume,
  createContext,
  type Data,
  type Flow,
  finish,
  Input,
  type Mapping,
  map,
  type Platform,
  planFsonl,
  Report,
  type Task,
  writeMapping,
  writePlanned,
} from "@fsonl/convert/internal";
import { FsonlError } from "@fsonl/core";
import { type OpenFeed, openFeed } from "../files/feeds.js";
import { mirrorFolder } from "../files/folders.js";
import { gzipIfNamed } from "../files/gzip.js";
import { exists, nearestExisting } from "../files/paths.js";
import { hasChanged, StagedFile } from "../files/staged-file.js";
import { inFile, Refusal } from "../problem.js";
import { loadCodec } from "../sources/source.js";
import { failure, type Job, type Result, rejectsOf, type Settings } from "./job.js";
import { Rejects } from "./rejects.js";
import { verify } from "./verify.js";

const CHANGED = new Refusal(
  "the source changed while it was being migrated",
  "run this again when nothing writes to it",
);

const NON_FINITE =
  "it has NaN or Infinity, which `fsonl convert --non-finite keep` brings back bare, as they were";

/** Migrates one file. Whatever goes wrong is in the result, and leaves no output. */
export async function migrateFile(
  job: Job,
  settings: Settings,
  platform: Platform,
  onRead?: (count: number) => void,
  signal?: AbortSignal,
): Promise<Result> {
  const { source, output } = job;
  let feed: OpenFeed | undefined;
  let migration: Migration | undefined;
  try {
    const [from, to] = [await loadCodec("ndjson"), await loadCodec("fsonl")];
    const stats = statSync(source);
    feed = openFeed(source, onRead);
    migration = new Migration(
      job,
      stats,
      settings,
      between(createContext({ ...settings.options, nonFinite: "keep" }, platform), from, to),
    );
    return { source, output, ...(await finish(migration.run(feed, from), signal)) };
  } catch (error) {
    // A source that is being written to causes all kinds of errors, and this is their cause.
    return failure(source, migration?.hasSourceChanged() ? CHANGED : error, output);
  } finally {
    feed?.close();
  }
}

type Outcome = Omit<Result, "source" | "output">;

class Migration {
  private readonly rejects: Rejects;

  constructor(
    private readonly job: Job,
    private readonly stats: Stats,
    private readonly settings: Settings,
    private readonly context: Context,
  ) {
    this.rejects = new Rejects(rejectsOf(job.output), stats, settings);
    context.report.onSkip = (line, text) => this.rejects.add(line, text);
  }

  *run(feed: OpenFeed, from: Codec): Task<Outcome> {
    const { context, rejects } = this;
    const input = new Input(feed, context);
    try {
      const data = yield* from.read(input, context);
      const outcome =
        (yield* this.checkExisting(data)) ??
        (this.settings.dryRun ? yield* this.rehearse(data) : yield* this.migrate(data));
      const notices = [...context.report.notices];
      if (rejects.count === 0 && exists(rejects.path)) {
        notices.push(`${rejects.path} is out of date, since no line is rejected now; remove it`);
      }
      return {
        ...outcome,
        sourceBytes: this.stats.size,
        ...(rejects.count > 0 && {
          rejectedLines: rejects.count,
          rejectedBytes: rejects.size,
          rejects: rejects.path,
        }),
        ...(notices.length > 0 && { notices }),
      };
    } finally {
      rejects.discard();
      input.close();
    }
  }

  hasSourceChanged(): boolean {
    return hasChanged(this.job.source, this.stats);
  }

  /** The outcome if the output is there and matches. Nothing if the way is free. */
  private *checkExisting(data: Data): Task<Outcome | undefined> {
    const { output } = this.job;
    if (!inFile(output, () => lstatSync(output, { throwIfNoEntry: false }))) return undefined;
    const stats = inFile(output, () => statSync(output, { throwIfNoEntry: false }));
    if (stats?.isDirectory()) {
      throw new Refusal(`the output ${output} is a folder`, "move it away, or pass --out-dir");
    }
    const { records, difference } = stats?.isFile()
      ? yield* verify(data, output, this.context)
      : { records: 0, difference: "it is not a file" };
    if (!difference) {
      yield* this.commitRejects();
      return { status: "skipped", records, outputBytes: stats?.size };
    }
    this.rejects.discard();
    if (this.settings.force) return undefined;
    // Advice to replace the output must not be given if the source is what is wrong.
    yield* planFsonl(data, this.context);
    this.refuseGarbling();
    throw new Refusal(
      `${output} exists and does not match the source, so it was kept: ${difference}`,
      "pass --force to replace it",
    );
  }

  private *rehearse(data: Data): Task<Outcome> {
    const folder = nearestExisting(dirname(this.job.output));
    inFile(folder, () => accessSync(`${folder}/`, constants.W_OK));
    const mapping = yield* planFsonl(data, this.context);
    const counts = { records: 0, outputBytes: 0 };
    const chunks = encode(data, mapping, this.context, counts);
    yield* consume(gzipIfNamed(this.job.output, chunks), (chunk) => {
      counts.outputBytes += chunk.length;
    });
    this.refuseGarbling();
    return {
      status: "planned",
      ...counts,
      types: typeNames(mapping),
      schema: writeMapping(mapping),
    };
  }

  private *migrate(data: Data): Task<Outcome> {
    const { context, job } = this;
    const mapping = yield* planFsonl(data, context);
    inFile(dirname(job.output), () => mirrorFolder(dirname(job.output), dirname(job.source)));
    const file = new StagedFile(job.output, this.stats, this.settings.run);
    try {
      // The rejects are gathered while verifying, so that they are exactly what the output lacks.
      const report = new Report();
      const chunks = encode(data, mapping, { ...context, report });
      yield* consume(gzipIfNamed(job.output, chunks), (chunk) => file.write(chunk));
      for (const notice of report.notices) context.report.notices.add(notice);
      file.seal(true);
      const { records, difference } = yield* verify(data, file.path, context);
      if (difference) {
        const hint = "nothing was kept; check the disk, and report it if this happens again";
        throw new Refusal(
          `the output did not read back as the source: ${difference}`,
          hint,
          "verify_error",
        );
      }
      yield* this.commitRejects();
      file.commit(this.settings.force);
      return { status: "migrated", records, types: typeNames(mapping), outputBytes: file.size };
    } finally {
      file.discard();
    }
  }

  /** Verifying decodes the source as writing did, so it cannot see a wrong encoding. */
  private refuseGarbling(): void {
    const loss = this.context.report.losses.find(({ code }) => code === "looks-like-utf8");
    if (!loss) return;
    const hint = "migrate this file without --encoding, and name only the others with it";
    throw new FsonlError("loss_error", `${loss.message} (${loss.code})`, { line: loss.line, hint });
  }

  /** The rejects go first: an output in place must mean that nothing is missing. */
  private *commitRejects(): Task<void> {
    if (this.hasSourceChanged()) throw CHANGED;
    this.refuseGarbling();
    yield* this.rejects.commit();
  }
}

function* encode(
  data: Data,
  mapping: Mapping,
  context: Context,
  counts = { records: 0 },
): Flow<Uint8Array> {
  const { report } = context;
  yield* map(writePlanned(data, mapping, context), ({ bytes, count }) => {
    counts.records += count;
    if (!report.notices.has(NON_FINITE) && hasNonFinite(bytes)) report.notices.add(NON_FINITE);
    return bytes;
  });
}

/** Whether some entry has a note about numbers, and a value that stands for NaN or an infinity. */
function hasNonFinite(entries: Uint8Array): boolean {
  const text = Buffer.from(entries.buffer, entries.byteOffset, entries.length);
  return (
    text.includes("@fsonl {") &&
    text.includes('"numbers":["') &&
    ['"NaN"', 'Infinity"'].some((each) => text.includes(each))
  );
}

function typeNames({ types }: Mapping): string[] {
  return types.map(({ declaration }) => declaration.name);
}
