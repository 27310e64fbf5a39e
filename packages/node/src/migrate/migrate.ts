import { assertArgument, OptionNames } from "@fsonl/core/internal";
import { Pipeline } from "@fsonl/engine/internal";
import type { KnownFormat } from "@fsonl/formats";
import { openOutput } from "../files/output.js";
import { pathOf } from "../files/paths.js";
import { randomId } from "../files/temporaries.js";
import { type Host, withCleanup } from "../host.js";
import {
  type Checked,
  type FileOptions,
  fileOptionNames,
  noteUnusedFlags,
  withCheckedOptions,
} from "../options.js";
import { formatNamed } from "../sources/formats.js";
import { withoutClashes, withoutEarlierOutputs } from "./clashes.js";
import { NameWatch } from "./directives.js";
import { findJobs } from "./find.js";
import type { PassedOver, Result, Settings } from "./job.js";
import { keepExtensions } from "./output-names.js";
import { findPassedOver } from "./passed-over.js";
import { formatReport, prepareReport } from "./report.js";
import { ResultList } from "./result-list.js";
import { Schedule } from "./schedule.js";
import { checkSharedSchema, shareSchema } from "./shared-schema.js";
import { sumUp, type Totals } from "./totals.js";

const PROGRESS_MILLISECONDS = 100;

/** The short way for small files has a cost of starting, which a few files do not pay back. */
const MANY_FILES = 16;

/** The options that have no effect on what valid JSON lines become. */
const NO_EFFECT = ["strict", "skipInvalid", "comments", "from", "to", "jobs", "signal"];

/** The options of a migration. Each is the command's flag of the same name. */
export interface MigrateOptions extends FileOptions {
  /** Mirror the tree here, instead of writing beside each source. */
  readonly outDir?: string | URL;
  /** Give all outputs one schema, which is kept in this file. It is created or extended. */
  readonly sharedSchema?: string | URL;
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
  /** The file that is done, if this call reports one. */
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
export async function migrate<From extends string = string, To extends string = string>(
  paths: readonly (string | URL)[],
  options: Checked<MigrateOptions, From, To> = {},
): Promise<MigrationReport> {
  const isList =
    Array.isArray(paths) &&
    paths.length > 0 &&
    paths.every((path) => typeof pathOf(path) === "string");
  assertArgument(isList, "the paths", "an array of one or more paths", paths);
  const sources = paths.map(pathOf<string>);
  // It has no `include`, since a function cannot go to other threads.
  const own = [...fileOptionNames(), "outDir", "sharedSchema", "dryRun", "force", "onProgress"];
  return withCheckedOptions(options, own, sources, async (reword) => {
    const { signal, onProgress } = options;
    signal?.throwIfAborted();
    const notify = (progress: MigrationProgress) =>
      onProgress?.({ ...progress, result: progress.result && reword(progress.result) });
    const given = { ...options, includeRoot: pathOf(options.includeRoot), onProgress: notify };
    const report = await runMigration(sources, given, { signal });
    signal?.throwIfAborted();
    const { files, passedOver } = report;
    return {
      ...reword(report),
      files: files.map((each) => reword(each)),
      passedOver: passedOver.map((each) => reword(each)),
    };
  });
}

/** What the command adds: the paths of two of its flags, hints that name only its flags, and a summary before a signal ends it. */
interface Extras {
  readonly schemaFile?: string;
  readonly reportFile?: string;
  fitHint?(hint: string | undefined): string | undefined;
  onEnd?(report: MigrationReport, isInterrupted: boolean): void;
}

export async function runMigration(
  paths: readonly string[],
  given: MigrateOptions,
  host: Host,
  extras: Extras = {},
): Promise<MigrationReport> {
  const { reportFile, fitHint, onEnd } = extras;
  const { dryRun = false, force = false, onProgress } = given;
  const named = given.from === undefined ? undefined : formatNamed(given.from, "from");
  const to = formatNamed(given.to ?? (named?.writing?.schema ? "ndjson" : "fsonl"), "to");
  // This is the format of the files that a folder gives.
  const from = named ?? formatNamed(to.name === "ndjson" ? "fsonl" : "ndjson");
  const sharedFile = pathOf(given.sharedSchema);
  if (sharedFile !== undefined) {
    assertArgument(typeof sharedFile === "string", "sharedSchema", "a path", sharedFile);
    checkSharedSchema(sharedFile, given, to, reportFile);
  }
  // What went from JSON lines to FSONL comes back as it was.
  const nonFinite = given.nonFinite ?? (from.lines && to.lines ? "keep" : undefined);
  const options = {
    ...new Pipeline({ ...given, nonFinite }).setFormats(from, to).context.options,
    ...(given.env && { env: { ...given.env } }),
    to: to.name,
  };
  const ownFiles = { schemaFile: sharedFile ?? extras.schemaFile, reportFile };
  const { plan, early, passedOver, notices } = await prepare(paths, given, from, to, ownFiles);

  const results = new ResultList();
  const names = new NameWatch();
  const work = { files: plan.jobs.ends.length + early.length, bytes: plan.bytes };
  // Progress is reported from event handlers, where an exception of the caller's would end the process.
  const broken = new AbortController();
  const notify = (result?: Result) => {
    try {
      const bytesDone = Number(Atomics.load(plan.done, 0));
      onProgress?.({ ...work, filesDone: results.length, bytesDone, result });
    } catch (error) {
      broken.abort(error);
    }
  };
  const onResult = ({ schema, ...rest }: Result) => {
    if (schema) names.add(schema);
    const result: Result = dryRun && schema !== undefined ? { ...rest, schema } : rest;
    if (result.error && fitHint) Object.assign(result.error, { hint: fitHint(result.error.hint) });
    results.add(result);
    notify(result);
  };
  for (const result of early) onResult(result);

  return withCleanup(host, async (outer) => {
    const signal = AbortSignal.any([broken.signal, ...(outer ? [outer] : [])]);
    const shapingFlags = findShapingFlags(given, to);
    const usesDefaults = [...Pipeline.OPTIONS, ...fileOptionNames(), "sharedSchema"].every(
      (name) => Reflect.get(given, name) === undefined || NO_EFFECT.includes(name),
    );
    const triesShortWay = usesDefaults && work.files >= MANY_FILES;
    let settings: Settings = {
      options,
      shapingFlags,
      triesShortWay,
      force,
      dryRun,
      run: randomId(),
    };
    notify();
    if (sharedFile !== undefined) {
      try {
        const shared = await shareSchema(sharedFile, plan.jobs, settings, signal);
        settings = { ...settings, sharedSchema: shared.text };
        notices.push(...shared.notices);
      } catch (error) {
        // The report lists every file as interrupted.
        if (!signal.aborted) throw error;
      }
    }
    const timer = setInterval(notify, PROGRESS_MILLISECONDS);
    await plan.run(settings, onResult, signal).finally(() => clearInterval(timer));
    broken.signal.throwIfAborted();
    notices.push(...names.notices());
    const files = results.toArray().sort((left, right) => (left.source < right.source ? -1 : 1));
    const report = { dryRun, totals: sumUp(files, passedOver), files, passedOver, notices };
    try {
      // It is written after a signal too, so it gets only the host's output.
      if (reportFile !== undefined)
        await openOutput(reportFile, { stdout: host.stdout })(formatReport(report));
    } finally {
      onEnd?.(report, signal.aborted);
    }
    return report;
  });
}

/** Plans the run. It is a function of its own so that its large lists can be collected during the run. */
async function prepare(
  paths: readonly string[],
  given: MigrateOptions,
  from: KnownFormat,
  to: KnownFormat,
  { schemaFile, reportFile }: Extras,
) {
  const found = await findJobs(paths, given, from, to);
  const passedOver = await findPassedOver(found.others, from.name === "ndjson");
  const named = keepExtensions(found.jobs, to);
  if (reportFile !== undefined) await prepareReport(reportFile, named.jobs);
  const { jobs, failures } = withoutClashes(
    await withoutEarlierOutputs(named.jobs, to.writing?.schema !== undefined, given.force === true),
    schemaFile,
  );
  const formats = new Set(jobs.length > 0 ? jobs.map((job) => job.from) : [from.name]);
  const sources = [...formats].map((name) => formatNamed(name));
  return {
    plan: new Schedule(jobs, to.name, given.jobs),
    early: [...found.failures, ...failures],
    passedOver,
    notices: [...noteUnusedFlags(given, sources, to), ...named.notices],
  };
}

function findShapingFlags(given: MigrateOptions, to: KnownFormat): string[] {
  const flags = Object.entries(to.writing ?? {}).flatMap(([name, { negation }]) => {
    if (given[name] === false) return negation ? `--no-${OptionNames.flagOf(name)}` : [];
    return given[name] === undefined ? [] : `--${OptionNames.flagOf(name)}`;
  });
  if (given.sharedSchema !== undefined) flags.push("--shared-schema");
  if (given.reformat) flags.push("--reformat");
  if (given.sortKeys) flags.push("--sort-keys");
  if (given.comments === false) flags.push("--no-comments");
  return flags;
}
