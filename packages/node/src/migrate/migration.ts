import { accessSync, constants, existsSync, type Stats } from "node:fs";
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
import { changesValues, type Job, type Outcome, rejectsOf, type Settings } from "./job.js";
import { type OpenSource, SourceReader } from "./source-reader.js";

export const CHANGED = new FileError(
  "the source changed while it was being migrated",
  "run this again when nothing writes to it",
);

/** Migrates one open source and verifies the output, or skips it if a matching output exists. */
export class Migration {
  /** The temporary output. The caller discards it too, since an abort may come while it is being created. */
  staged: Promise<StagedFile> | undefined;
  private readonly reader: SourceReader;

  constructor(
    private readonly job: Job,
    private readonly setup: OpenSource,
    private readonly settings: Settings,
  ) {
    this.reader = new SourceReader(job, setup, settings);
  }

  *run(): Task<Outcome> {
    const { reader } = this;
    const { rejects } = reader;
    try {
      const skipped = yield* checkExisting(reader);
      if (skipped) yield* this.commitRejects();
      const outcome =
        skipped ?? (this.settings.dryRun ? yield* this.dryRun() : yield* this.migrate());
      const [losses, notices] = [reader.losses(), [...(reader.report?.notices ?? [])]];
      const sourceRejects = rejectsOf(this.job.source);
      if (rejects.count === 0 && existsSync(rejects.path)) {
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
        ...(existsSync(sourceRejects) && { sourceRejects }),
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
      types: writing.types,
      schema: writing.schema?.(),
    };
  }

  private *migrate(): Task<Outcome> {
    const { job } = this;
    const writing = yield* this.reader.prepare();
    this.staged = stage(job, this.setup.stats, this.settings.run);
    const file = yield* wait(this.staged);
    try {
      yield* consume(packIfNamed(job.output, writing.chunks), (chunk) => file.write(chunk));
      this.reader.refuseWrongEncoding();
      const sealed = file.seal(true);
      // It is awaited below, unless verifying fails first.
      sealed.catch(() => {});
      this.setup.feed.forget?.();
      const { records, difference } = yield* this.reader.verify(() => file.read());
      if (difference) {
        const hint = "nothing was kept; check the disk, and report it if this happens again";
        const reason = `the output did not read back as the source: ${difference}`;
        throw new FsonlError("verify_error", reason, { hint });
      }
      yield* wait(sealed);
      yield* this.commitRejects();
      file.commit(this.settings.force);
      if (file.notice) this.reader.report?.notices.add(file.notice);
      copyTimes(job.output, this.setup.stats);
      return { status: "migrated", records, types: writing.types, outputBytes: file.size };
    } finally {
      file.discard();
    }
  }

  /** The rejects go first: an output in place must mean that nothing is missing. */
  private *commitRejects(): Task<void> {
    if (hasChanged(this.job.source, this.setup.stats)) throw CHANGED;
    this.reader.refuseWrongEncoding();
    yield* this.reader.rejects.commit();
  }
}

/** Creates the temporary output, and its folder if the first try fails. */
function stage({ source, output }: Job, model: Stats, run: string): Promise<StagedFile> {
  return StagedFile.createLater(output, model, run).catch(() => {
    inFile(dirname(output), () => mirrorFolder(dirname(output), dirname(source)));
    return StagedFile.createLater(output, model, run);
  });
}
