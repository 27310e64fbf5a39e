import { between, createContext, finish } from "@fsonl/convert/internal";
import { demand, encodeText } from "@fsonl/core/internal";
import { formatNamed } from "@fsonl/formats/internal";
import { Places, pathOf } from "../files/paths.js";
import { Target } from "../files/target.js";
import { randomId } from "../files/temporaries.js";
import { fitHint } from "../hints.js";
import { guarded, type Host } from "../host.js";
import { checkOptionNames, type FileOptions } from "../options.js";
import { nodePlatform } from "../sources/platform.js";
import { noteIdleFlags } from "../tasks/idle-flags.js";
import { withoutClashes, withoutEarlierOutputs } from "./clashes.js";
import { findJobs, routeOf } from "./find.js";
import type { PassedOver, Result } from "./job.js";
import { findPassedOver } from "./passed-over.js";
import { prepareReport } from "./report.js";
import { runJobs } from "./schedule.js";
import { sumUp, type Totals } from "./totals.js";

const PROGRESS_MILLISECONDS = 100;

/** The options of a migration. Each is the command's flag of the same name. */
export interface MigrateOptions extends FileOptions {
  /** Mirror the tree here, instead of writing beside each source. */
  readonly outDir?: string | URL;
  /** Write nothing, and report what would be written. */
  readonly dryRun?: boolean;
  /** Replace outputs that do not match their sources. */
  readonly force?: boolean;
  /** Is called when a file is done, and ten times a second in between. */
  readonly onProgress?: (progress: MigrationProgress) => void;
}

/** How far a migration has come. Bytes are those of the sources, as they are stored. */
export interface MigrationProgress {
  readonly files: number;
  readonly filesDone: number;
  readonly bytes: number;
  readonly bytesDone: number;
  /** The file that is done, if that is the news. */
  readonly result?: Result;
}

/** What became of every source. It is what `fsonl migrate --report` writes. */
export interface MigrationReport {
  readonly dryRun: boolean;
  readonly totals: Totals;
  readonly files: readonly Result[];
  readonly passedOver: readonly PassedOver[];
  /** Advice about the run as a whole. */
  readonly notices: readonly string[];
}

/** Migrates files, folders and globs, and verifies each output. A file that fails is in the report. */
export async function migrate(
  paths: readonly (string | URL)[],
  options: MigrateOptions = {},
): Promise<MigrationReport> {
  const isList =
    Array.isArray(paths) &&
    paths.length > 0 &&
    paths.every((path) => typeof pathOf(path) === "string");
  demand(isList, "the paths", "an array of one or more paths", paths);
  // A function such as `include` cannot go to other threads.
  checkOptionNames(options, ["outDir", "dryRun", "force", "onProgress"]);
  const { signal } = options;
  signal?.throwIfAborted();
  const includeRoot = pathOf(options.includeRoot);
  const report = await runMigration(
    paths.map(pathOf<string>),
    { ...options, includeRoot },
    { signal },
  );
  signal?.throwIfAborted();
  return report;
}

/** What the command adds: the paths of two of its flags, and a word before a signal ends it. */
interface Extras {
  readonly schemaFile?: string;
  readonly reportFile?: string;
  onEnd?(report: MigrationReport, isInterrupted: boolean): void;
}

export async function runMigration(
  paths: readonly string[],
  given: MigrateOptions,
  host: Host,
  { schemaFile, reportFile, onEnd }: Extras = {},
): Promise<MigrationReport> {
  const { dryRun = false, force = false, onProgress } = given;
  const route = routeOf(given);
  const { from, to } = route;
  // What went from JSON lines to FSONL comes back as it was.
  const nonFinite = given.nonFinite ?? (from.lines && to.lines ? "keep" : undefined);
  const options = {
    ...between(createContext({ ...given, nonFinite }, nodePlatform()), from, to).options,
    ...(given.env && { env: { ...given.env } }),
    to: to.name,
  };
  const found = await findJobs(paths, route, pathOf(given.outDir));
  const passedOver = await findPassedOver(found.others, from.name === "ndjson");
  if (reportFile !== undefined) await prepareReport(reportFile, found.jobs);
  const places = new Places();
  const { jobs, failures } = withoutClashes(
    await withoutEarlierOutputs(found.jobs, to.name === "fsonl", force, places),
    schemaFile,
    places,
  );
  const early = [...found.failures, ...failures];
  const notices = noteIdleFlags(
    given,
    [...new Set(jobs.length > 0 ? jobs.map((job) => job.from) : [from.name])].map((name) =>
      formatNamed(name),
    ),
    to,
  );

  const files: Result[] = [];
  const done = new BigInt64Array(new SharedArrayBuffer(BigInt64Array.BYTES_PER_ELEMENT));
  const work = {
    files: jobs.length + early.length,
    bytes: jobs.reduce((sum, { size }) => sum + size, 0),
  };
  // News comes in event handlers, where an exception of the caller's would end the process.
  const broken = new AbortController();
  const tell = (result?: Result) => {
    try {
      onProgress?.({
        ...work,
        filesDone: files.length,
        bytesDone: Number(Atomics.load(done, 0)),
        result,
      });
    } catch (error) {
      broken.abort(error);
    }
  };
  const onResult = (raw: Result) => {
    const result = raw.error
      ? { ...raw, error: { ...raw.error, hint: fitHint(raw.error.hint, host.flags) } }
      : raw;
    files.push(result);
    tell(result);
  };
  for (const result of early) onResult(result);

  return guarded(host, async (outer) => {
    const signal = AbortSignal.any([broken.signal, ...(outer ? [outer] : [])]);
    const settings = { options, force, dryRun, run: randomId() };
    tell();
    const timer = setInterval(tell, PROGRESS_MILLISECONDS);
    await runJobs(jobs, settings, given.jobs, { done, signal, onResult }).finally(() =>
      clearInterval(timer),
    );
    broken.signal.throwIfAborted();
    files.sort((left, right) => (left.source < right.source ? -1 : 1));
    const report = { dryRun, totals: sumUp(files, passedOver), files, passedOver, notices };
    try {
      if (reportFile !== undefined) await writeReport(reportFile, report, host);
    } finally {
      onEnd?.(report, signal.aborted);
    }
    return report;
  });
}

async function writeReport(path: string, report: MigrationReport, host: Host): Promise<void> {
  const bytes = encodeText(`${JSON.stringify(report, null, 2)}\n`);
  if (path === "-") host.stdout?.(bytes);
  else await finish(new Target(path).write([bytes]));
}
