import { finish } from "@fsonl/convert/internal";
import { encodeText, plural } from "@fsonl/core/internal";
import { interruptibly } from "../interrupts.js";
import { Target } from "@fsonl/node/internal";
import { randomId } from "@fsonl/node/internal";
import type { Terminal } from "../terminal.js";
import { colorsOf } from "../messages/colors.js";
import { printProblem } from "../messages/errors.js";
import { fitHint } from "@fsonl/node/internal";
import { printable } from "../messages/printable.js";
import { Refusal } from "@fsonl/node/internal";
import { printNotice } from "../messages/warnings.js";
import { withoutClashes, withoutEarlierOutputs } from "@fsonl/node/internal";
import { findJobs } from "@fsonl/node/internal";
import { failure, type Job, type Result } from "@fsonl/node/internal";
import { findPassedOver } from "@fsonl/node/internal";
import { prepareReport } from "@fsonl/node/internal";
import { runJobs } from "@fsonl/node/internal";
import { formatPassedOver, formatPlan, formatSummary, sumUp } from "../messages/summary.js";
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
  const settings = { options: await toOptions(flags, terminal), force, dryRun, run: randomId() };
  const found = findJobs(paths, flags.outDir);
  const passedOver = await findPassedOver(found.others);
  if (report !== undefined) await prepareReport(report, found.jobs);

  const { jobs, failures } = withoutClashes(await withoutEarlierOutputs(found.jobs), flags.schema);
  const results = [...found.failures, ...failures];
  if (jobs.length + results.length === 0) {
    const hint = "a file with another extension is taken if you name it";
    results.push(
      failure(paths[0], new Refusal("there is no .jsonl or .ndjson file to migrate", hint)),
    );
  }
  for (const result of results) printTrouble(result, flags, terminal);
  const done = new BigInt64Array(new SharedArrayBuffer(BigInt64Array.BYTES_PER_ELEMENT));
  const progress =
    flags.quiet || !terminal.isInteractive() ? undefined : await showProgress(jobs, done);
  const onResult = (result: Result) => {
    results.push(result);
    if (progress) progress.filesDone++;
    if (!result.error && !result.rejects && !result.notices) return;
    if (result.error?.kind === "interrupted") return;
    if (progress) progress.interject(() => printTrouble(result, flags, terminal));
    else printTrouble(result, flags, terminal);
  };

  return interruptibly(async (signal) => {
    await runJobs(jobs, settings, flags.jobs, { done, signal, onResult }).finally(() =>
      progress?.stop(),
    );
    results.sort((left, right) => (left.source < right.source ? -1 : 1));
    const totals = sumUp(results, passedOver);
    const files = results.map(({ error, ...result }) => ({
      ...result,
      error: error && { ...error, hint: fitHint(error.hint, terminal.flags) },
    }));
    try {
      const text = `${JSON.stringify({ dryRun, totals, files, passedOver }, null, 2)}\n`;
      if (report === "-") terminal.stdout(encodeText(text));
      else if (report !== undefined) await finish(new Target(report).write([encodeText(text)]));
      const plans = results.filter(({ status }) => status === "planned" && report !== "-");
      for (const plan of plans) terminal.stdout(encodeText(formatPlan(plan)));
    } finally {
      if (!flags.quiet || totals.failed > 0) {
        terminal.stderr(formatSummary(totals, dryRun) + formatPassedOver(passedOver));
      }
      if (signal.aborted) {
        terminal.stderr("Interrupted. Finished files are complete; run this again for the rest.\n");
      }
    }
    return totals.failed > 0 ? 1 : 0;
  });
}

async function showProgress(jobs: Job[], done: BigInt64Array) {
  const { Progress } = await import("../messages/progress.js");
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
