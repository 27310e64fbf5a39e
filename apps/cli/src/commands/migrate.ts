import { encodeText, plural } from "@fsonl/core/internal";
import type { Terminal } from "../io/terminal.js";
import { colorsOf } from "../messages/colors.js";
import { printProblem } from "../messages/errors.js";
import { printable } from "../messages/printable.js";
import { codeOf, Refusal } from "../messages/problem.js";
import { printNotice } from "../messages/warnings.js";
import { withoutClashes, withoutEarlierOutputs } from "../migrate/clashes.js";
import { findJobs } from "../migrate/find.js";
import type { Job, Result } from "../migrate/job.js";
import { prepareReport, writeReport } from "../migrate/report.js";
import { runJobs } from "../migrate/schedule.js";
import { formatPlan, formatSummary, sumUp } from "../migrate/summary.js";
import { type Flags, toOptions } from "./flags.js";

interface MigrateFlags extends Flags {
  readonly outDir?: string;
  readonly dryRun?: boolean;
  readonly force?: boolean;
  readonly report?: string;
}

export async function migrate(
  paths: string[],
  flags: MigrateFlags,
  terminal: Terminal,
): Promise<number> {
  const { dryRun = false, force = false, report } = flags;
  const settings = { options: await toOptions(flags, terminal), force, dryRun };
  const found = findJobs(paths, flags.outDir);
  if (found.jobs.length + found.failures.length === 0) {
    throw new Refusal(
      "there is no .jsonl or .ndjson file to migrate",
      "a file with another extension is taken if you name it",
    );
  }
  if (report !== undefined) await prepareReport(report, found.jobs);

  const { jobs, failures } = withoutClashes(await withoutEarlierOutputs(found.jobs), flags.schema);
  const results = [...found.failures, ...failures];
  for (const failure of results) printTrouble(failure, flags, terminal);
  const done = new BigInt64Array(new SharedArrayBuffer(BigInt64Array.BYTES_PER_ELEMENT));
  const progress =
    flags.quiet || !terminal.isInteractive() ? undefined : await showProgress(jobs, done);
  let isInterrupted = false;
  await runJobs(jobs, settings, flags.jobs, {
    done,
    onResult(result) {
      if (isInterrupted) return;
      results.push(result);
      if (progress) progress.filesDone++;
      if (!result.error && !result.rejects && !result.notices) return;
      if (progress) progress.interject(() => printTrouble(result, flags, terminal));
      else printTrouble(result, flags, terminal);
    },
    onInterrupt() {
      isInterrupted = true;
      progress?.stop();
      terminal.stderr("Interrupted. Finished files are complete; run this again for the rest.\n");
    },
  }).finally(() => progress?.stop());

  results.sort((left, right) => (left.source < right.source ? -1 : 1));
  const totals = sumUp(results);
  try {
    if (report !== undefined)
      await writeReport(report, { dryRun, totals, files: results }, terminal);
    const plans = results.filter(({ status }) => status === "planned" && report !== "-");
    for (const plan of plans) terminal.stdout(encodeText(formatPlan(plan)));
  } catch (error) {
    // A reader that leaves early must not turn a failure into a success.
    if (codeOf(error) !== "EPIPE") throw error;
  } finally {
    if (!flags.quiet || totals.failed > 0) terminal.stderr(formatSummary(totals, dryRun));
  }
  return totals.failed > 0 ? 1 : 0;
}

async function showProgress(jobs: Job[], done: BigInt64Array) {
  const { Progress } = await import("../migrate/progress.js");
  return new Progress(
    { files: jobs.length, bytes: jobs.reduce((sum, { size }) => sum + size, 0) },
    done,
  );
}

function printTrouble(
  { source, error, rejects, rejectedLines = 0, notices = [] }: Result,
  flags: MigrateFlags,
  terminal: Terminal,
): void {
  if (error) printProblem(error, terminal);
  if (flags.quiet) return;
  for (const notice of notices) printNotice(notice, source, terminal);
  if (!rejects) return;
  const { bold, yellow } = colorsOf(terminal);
  const what = `${source} has ${plural(rejectedLines, "bad line")}, ${flags.dryRun ? "which would go to" : "kept in"} ${rejects}`;
  terminal.stderr(`${bold(yellow("warning[line-skipped]"))}: ${printable(what)}\n`);
}
