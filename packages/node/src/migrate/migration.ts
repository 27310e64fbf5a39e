import { accessSync, constants, existsSync } from "node:fs";
import { dirname } from "node:path";
import { FsonlError } from "@fsonl/core";
import { consume, type Task, wait } from "@fsonl/engine/internal";
import { FileError, inFile } from "../errors.js";
import { copyTimes } from "../files/access.js";
import { packIfNamed } from "../files/compression.js";
import { mirrorFolder } from "../files/folders.js";
import { nearestExisting } from "../files/paths.js";
import { hasChanged, StagedFile } from "../files/staged-file.js";
import { checkExisting } from "./existing.js";
import {
  changesValues,
  type Job,
  type Outcome,
  type Result,
  rejectsOf,
  type Settings,
} from "./job.js";
import { type OpenSource, SourceReader } from "./source-reader.js";

export const CHANGED = new FileError(
  "the source changed while it was being migrated",
  "run this again when nothing writes to it",
);

/** Migrates one open source and verifies the output, or skips it if a matching output exists. */
export class Migration {
  /** The temporary output. The caller discards it too, since an abort may come while it is being created. */
  staged: Promise<StagedFile | undefined> | undefined;
  private readonly reader: SourceReader;

  constructor(
    private readonly job: Job,
    private readonly setup: OpenSource,
    private readonly settings: Settings,
  ) {
    this.reader = new SourceReader(job, setup, settings);
  }

  *run(): Task<Result> {
    const { reader } = this;
    const { rejects } = reader;
    const { mayHaveRejects } = this.settings;
    try {
      const skipped = yield* checkExisting(reader);
      if (skipped) yield* this.commitRejects();
      const outcome =
        skipped ?? (this.settings.dryRun ? yield* this.dryRun() : yield* this.migrate());
      const [losses, notices] = [reader.losses(), [...(reader.report?.notices ?? [])]];
      const sourceRejects = rejectsOf(this.job.source);
      if (rejects.count === 0 && mayHaveRejects && existsSync(rejects.path)) {
        notices.push(`${rejects.path} is out of date, since no line is rejected now; remove it`);
      }
      return {
        source: this.job.source,
        output: this.job.output,
        ...outcome,
        ...(reader.earlier && { updated: true }),
        verified: outcome.status !== "planned" && !losses.some(changesValues),
        sourceBytes: this.setup.stats.size,
        ...(losses.length > 0 && { losses }),
        ...(rejects.count > 0 && {
          rejectedLines: rejects.count,
          rejectedBytes: rejects.size,
          rejects: rejects.path,
        }),
        ...(mayHaveRejects && existsSync(sourceRejects) && { sourceRejects }),
        ...(notices.length > 0 && { notices }),
      };
    } finally {
      reader.close();
    }
  }

  private *dryRun(): Task<Outcome> {
    const folder = nearestExisting(dirname(this.job.output));
    inFile(folder, () => accessSync(`${folder}/`, constants.W_OK));
    const writing = yield* this.reader.prepare(true);
    let outputBytes = 0;
    yield* consume(packIfNamed(this.job.output, writing.chunks), (chunk) => {
      outputBytes += chunk.length;
    });
    this.reader.refuseWrongEncoding();
    const records =
      writing.records ??
      (yield* this.reader.verifier.count(...(yield* this.reader.read(false, false))));
    return {
      status: "planned",
      records,
      outputBytes,
      types: writing.types?.(),
      schema: writing.schema?.(),
    };
  }

  private *migrate(): Task<Outcome> {
    const { job } = this;
    const { stats } = this.setup;
    const { run, force } = this.settings;
    const { earlier } = this.reader;
    const replaces = force || earlier !== undefined;
    // The file comes first, so that little is kept in memory while it is waited for.
    this.staged = StagedFile.createLater(job.output, stats, run).catch(() => undefined);
    const { file, types, schema } = yield* this.write(yield* wait(this.staged));
    try {
      this.reader.refuseWrongEncoding();
      const sealed = file.seal(true, replaces);
      // It is awaited below, unless verifying fails first.
      sealed.catch(() => {});
      this.reader.endReadings();
      const { records, difference } = yield* this.reader.verify(() => file.read());
      if (difference) {
        const hint = this.reader.losses().some(({ code }) => code === "type-changed")
          ? "nothing was kept; rows that are arrays need --no-header, and rows of nulls at the end --null-as TEXT"
          : "nothing was kept; check the disk, and report it if this happens again";
        const reason = `the output did not read back as the source: ${difference}`;
        throw new FsonlError("verify_error", reason, { hint });
      }
      this.reader.endReadings();
      yield* wait(sealed);
      yield* this.commitRejects();
      if (earlier && hasChanged(job.output, earlier.stats)) {
        const hint = "run this again when nothing writes to it";
        throw new FileError(`${job.output} changed meanwhile, and was kept`, hint);
      }
      file.commit(replaces);
      if (file.notice) this.reader.report?.notices.add(file.notice);
      copyTimes(job.output, this.setup.stats);
      if (earlier) yield* this.reader.rejects.removeIfOutdated();
      return { status: "migrated", records, types, outputBytes: file.size, schema };
    } finally {
      file.discard();
    }
  }

  /** If the temporary file could not be created, its folder is made and it is tried again. */
  private *write(created: StagedFile | undefined) {
    const { source, output } = this.job;
    const writing = yield* this.reader.prepare();
    if (!created) inFile(dirname(output), () => mirrorFolder(dirname(output), dirname(source)));
    const file = created ?? StagedFile.create(output, this.setup.stats, this.settings.run);
    this.staged = Promise.resolve(file);
    yield* consume(packIfNamed(output, writing.chunks), (chunk) => file.write(chunk));
    return { file, types: writing.types?.(), schema: writing.schema?.() };
  }

  /** The rejects go first: an output in place must mean that nothing is missing. */
  private *commitRejects(): Task<void> {
    if (hasChanged(this.job.source, this.setup.stats)) throw CHANGED;
    this.reader.refuseWrongEncoding();
    yield* this.reader.rejects.commit();
  }
}
