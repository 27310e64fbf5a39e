import { accessSync, constants, existsSync, type Stats } from "node:fs";
import { dirname } from "node:path";
import { consume, type Task, wait } from "@fsonl/engine/internal";
import { packIfNamed } from "../files/compression.js";
import { mirrorFolder } from "../files/folders.js";
import { nearestExisting } from "../files/paths.js";
import { hasChanged, StagedFile } from "../files/staged-file.js";
import { inFile, Refusal } from "../problem.js";
import { checkExisting } from "./existing.js";
import { changesValues, type Job, type Outcome, rejectsOf, type Settings } from "./job.js";
import { Readings, type Setup } from "./readings.js";
import { copyTimes } from "./times.js";

export const CHANGED = new Refusal(
  "the source changed while it was being migrated",
  "run this again when nothing writes to it",
);

/** Writes one open source to its output, or finds that done, and proves it. */
export class Migration {
  /** An abort may come while it is being made, so it is removed from outside too. */
  staged: Promise<StagedFile> | undefined;
  private readonly readings: Readings;

  constructor(
    private readonly job: Job,
    private readonly setup: Setup,
    private readonly settings: Settings,
  ) {
    this.readings = new Readings(job, setup, settings);
  }

  *run(): Task<Outcome> {
    const { readings } = this;
    const { rejects } = readings;
    try {
      const skipped = yield* checkExisting(readings);
      if (skipped) yield* this.commitRejects();
      const outcome =
        skipped ?? (this.settings.dryRun ? yield* this.rehearse() : yield* this.migrate());
      const [losses, notices] = [readings.losses(), [...(readings.report?.notices ?? [])]];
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
      readings.close();
    }
  }

  private *rehearse(): Task<Outcome> {
    const folder = nearestExisting(dirname(this.job.output));
    inFile(folder, () => accessSync(`${folder}/`, constants.W_OK));
    const writing = yield* this.readings.prepare(true);
    let outputBytes = 0;
    yield* consume(packIfNamed(this.job.output, writing.chunks), (chunk) => {
      outputBytes += chunk.length;
    });
    this.readings.refuseGarbling();
    const records =
      writing.records ??
      (yield* this.readings.verifier.count(...(yield* this.readings.read(false, false))));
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
    const writing = yield* this.readings.prepare();
    this.staged = stage(job, this.setup.stats, this.settings.run);
    const file = yield* wait(this.staged);
    try {
      yield* consume(packIfNamed(job.output, writing.chunks), (chunk) => file.write(chunk));
      this.readings.refuseGarbling();
      const sealed = file.seal(true);
      // It is awaited below, unless verifying fails first.
      sealed.catch(() => {});
      this.setup.feed.forget?.();
      const { records, difference } = yield* this.readings.verify(() => file.read());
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
      if (file.notice) this.readings.report?.notices.add(file.notice);
      copyTimes(job.output, this.setup.stats);
      return { status: "migrated", records, types: writing.types, outputBytes: file.size };
    } finally {
      file.discard();
    }
  }

  /** The rejects go first: an output in place must mean that nothing is missing. */
  private *commitRejects(): Task<void> {
    if (hasChanged(this.job.source, this.setup.stats)) throw CHANGED;
    this.readings.refuseGarbling();
    yield* this.readings.rejects.commit();
  }
}

/** Starts the output. Its folder is looked at only if that fails. */
function stage({ source, output }: Job, model: Stats, run: string): Promise<StagedFile> {
  return StagedFile.createLater(output, model, run).catch(() => {
    inFile(dirname(output), () => mirrorFolder(dirname(output), dirname(source)));
    return StagedFile.createLater(output, model, run);
  });
}
