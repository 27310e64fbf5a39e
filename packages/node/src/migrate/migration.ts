import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { FsonlError } from "@fsonl/core";
import { Flow, type Platform, Task } from "@fsonl/engine/internal";
import { formatOfPath } from "@fsonl/formats";
import { codeOf, FileError, inFile } from "../errors.js";
import { copyTimes } from "../files/access.js";
import { packIfNamed, refuseEmptyArchive } from "../files/compression.js";
import { openFile } from "../files/feeds.js";
import { mirrorFolder } from "../files/folders.js";
import { checkWritable, nearestExisting } from "../files/paths.js";
import { hasChanged, StagedFile } from "../files/staged-file.js";
import { unpackingOnce } from "../files/unpacked.js";
import { loadCodec } from "../sources/formats.js";
import { withAdvice } from "../sources/source.js";
import { checkExisting } from "./existing.js";
import { failure, type Job, type Outcome, type Result, rejectsOf, type Settings } from "./job.js";
import { SourceReader } from "./source-reader.js";

const WHEN_QUIET = "run this again when nothing writes to it";
const CHANGED = new FileError("the source changed while it was being migrated", WHEN_QUIET);

const NOT_LINES = "it was read as JSON lines; if it is one document, pass --from json";

/** The system's codes for a process, or a machine, that has as many files open as it may. */
const NO_DESCRIPTORS = ["EMFILE", "ENFILE"];

/**
 * Migrates one file. Whatever goes wrong is in the result, and leaves no output.
 * `lacksDescriptors` marks a failure that fewer open files would avoid.
 */
export async function migrateFile(
  job: Job,
  settings: Settings,
  platform: Platform,
  onRead?: (count: number) => void,
  signal?: AbortSignal,
): Promise<{ result: Result; lacksDescriptors?: boolean }> {
  const { source, output } = job;
  let migration: Migration | undefined;
  try {
    const formats = { from: await loadCodec(job.from), to: await loadCodec(settings.options.to) };
    refuseEmptyArchive(source);
    const { stats, ...opened } = openFile(source, onRead);
    // An empty file passes for a pipe, which could be read only once.
    const stored = opened.isRepeatable
      ? opened
      : { ...opened, chunks: () => [], isRepeatable: true };
    const feed = unpackingOnce(source, stored, platform, onRead);
    migration = new Migration(job, { feed, stats, platform, ...formats }, settings);
    return { result: await migration.run(signal) };
  } catch (error) {
    // A source that is being written to causes all kinds of errors, and this is their cause.
    const stats = migration?.setup.stats;
    const outgrewSchema = settings.sharedSchema !== undefined && stats?.size !== job.size;
    if (stats && (outgrewSchema || hasChanged(source, stats)))
      return { result: failure(source, CHANGED, output) };
    const mayBeDocument = job.from === "ndjson" && formatOfPath(source)?.name === "json";
    return {
      result: failure(source, mayBeDocument ? withAdvice(error, NOT_LINES) : error, output),
      lacksDescriptors: NO_DESCRIPTORS.includes(codeOf(error) ?? ""),
    };
  } finally {
    migration?.setup.feed.close();
  }
}

/** Writes and verifies the output of an open source, or skips it if a matching one exists. */
class Migration extends SourceReader {
  private staged: StagedFile | undefined;

  async run(signal?: AbortSignal): Promise<Result> {
    const { job, settings } = this;
    try {
      const skipped = await Task.run(checkExisting(this), signal);
      if (skipped) await Task.run(this.commitRejects(), signal);
      if (skipped || settings.dryRun)
        return this.describe(skipped ?? (await Task.run(this.dryRun(), signal)));
      // The file comes first, so that little is kept in memory while it is waited for.
      this.staged = await StagedFile.createLater(job.output, this.setup.stats, settings.run);
      return this.describe(await Task.run(this.migrate(), signal));
    } finally {
      this.staged?.discard();
      this.close();
    }
  }

  private describe(outcome: Outcome): Result {
    const { source, output } = this.job;
    const { count, size, path } = this.rejects;
    const [losses, notices] = [this.losses(), [...(this.report?.notices ?? [])]];
    if (count === 0 && existsSync(path))
      notices.push(`${path} is out of date, since no line is rejected now; remove it`);
    return {
      source,
      output,
      ...outcome,
      ...(this.earlier && { updated: true }),
      verified: outcome.status !== "planned" && !this.hasChangedValues(),
      sourceBytes: this.setup.stats.size,
      ...(losses.length > 0 && { losses }),
      ...(count > 0 && { rejectedLines: count, rejectedBytes: size, rejects: path }),
      ...(existsSync(rejectsOf(source)) && { sourceRejects: rejectsOf(source) }),
      ...(notices.length > 0 && { notices }),
    };
  }

  private *dryRun(): Task<Outcome> {
    const folder = nearestExisting(dirname(this.job.output));
    checkWritable(`${folder}/`, folder);
    const writing = yield* this.prepare(true);
    let outputBytes = 0;
    yield* Flow.consume(packIfNamed(this.job.output, writing.chunks), (chunk) => {
      outputBytes += chunk.length;
    });
    this.refuseWrongEncoding();
    const records = writing.records ?? (yield* this.countRecords());
    const [types, schema] = [writing.types?.(), writing.schema?.()];
    return { status: "planned", records, outputBytes, types, schema };
  }

  private *migrate(): Task<Outcome> {
    const { earlier } = this;
    const { output } = this.job;
    const replaces = this.settings.force || earlier !== undefined;
    const { file, sealed, records, types, schema } = yield* this.write(replaces);
    this.endReadings();
    yield* Task.wait(sealed);
    yield* this.commitRejects();
    if (earlier && hasChanged(output, earlier.stats))
      throw new FileError(`${output} changed meanwhile, and was kept`, WHEN_QUIET);
    file.commit(replaces);
    if (file.notice) this.report?.notices.add(file.notice);
    copyTimes(output, this.setup.stats);
    if (earlier) yield* this.rejects.removeIfOutdated();
    return { status: "migrated", records, types, outputBytes: file.size, schema };
  }

  /** Writes the output under a temporary name, and verifies it while it is being synced. */
  private *write(replaces: boolean) {
    const { source, output } = this.job;
    const writing = yield* this.prepare();
    // If the temporary file could not be created, its folder is made and it is tried again.
    if (!this.staged) inFile(dirname(output), () => mirrorFolder(dirname(output), dirname(source)));
    this.staged ??= StagedFile.create(output, this.setup.stats, this.settings.run);
    const file = this.staged;
    yield* Flow.consume(packIfNamed(output, writing.chunks), (chunk) => file.write(chunk));
    this.refuseWrongEncoding();
    const sealed = file.seal(true, replaces);
    // The caller awaits it, unless verifying fails first.
    sealed.catch(() => {});
    this.endReadings();
    const { records, difference } = writing.readsBack?.(file.read().whole?.())
      ? { records: writing.records, difference: undefined }
      : yield* this.verify(() => file.read());
    if (difference) {
      const hint = this.losses().some(({ code }) => code === "type-changed")
        ? "nothing was kept; rows that are arrays need --no-header, and rows of nulls at the end --null-as TEXT"
        : "nothing was kept; check the disk, and report it if this happens again";
      const reason = `the output did not read back as the source: ${difference}`;
      throw new FsonlError("verify_error", reason, { hint });
    }
    return { file, sealed, records, types: writing.types?.(), schema: writing.schema?.() };
  }

  /** The rejects go first: an output in place must mean that nothing is missing. */
  private *commitRejects(): Task<void> {
    if (hasChanged(this.job.source, this.setup.stats)) throw CHANGED;
    this.refuseWrongEncoding();
    yield* this.rejects.commit();
  }
}
