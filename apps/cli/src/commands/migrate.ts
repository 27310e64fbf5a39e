import { plural } from "@fsonl/core/internal";
import type { MigrationProgress, MigrationReport } from "@fsonl/node";
import { runMigration } from "@fsonl/node/internal";
import { printNotice, printProblem, printReport, printWarning } from "../messages/diagnostics.js";
import { formatPlan, formatSummary, type Result } from "../messages/summary.js";
import { terminal } from "../terminal.js";
import { type Flags, toOptions } from "./flags.js";

export async function migrate(paths: string[], flags: Flags): Promise<number> {
  const showsBar = !flags.quiet && terminal.isInteractive();
  const bar = showsBar ? new (await import("../messages/progress.js")).Progress() : undefined;
  const onProgress = (progress: MigrationProgress) => {
    const { result } = progress;
    const hasIssues = result?.error
      ? result.error.kind !== "interrupted"
      : result?.rejects || result?.notices || result?.losses;
    if (result && hasIssues) {
      bar?.clear();
      printIssues(result, flags);
    }
    bar?.show(progress);
  };
  const onEnd = (report: MigrationReport, isInterrupted: boolean) => {
    const { totals, files, notices } = report;
    bar?.clear();
    const plans = files.filter(({ status }) => status === "planned" && flags.report !== "-");
    for (const plan of plans) terminal.print(formatPlan(plan));
    for (const notice of flags.quiet ? [] : notices) printNotice(notice);
    if (!flags.quiet || totals.failed > 0) terminal.stderr(formatSummary(report));
    if (isInterrupted) {
      terminal.stderr("Interrupted. Finished files are complete; run this again for the rest.\n");
    }
  };
  const options = { ...(await toOptions(flags)), onProgress };
  const { fitHint } = terminal;
  const extras = { schemaFile: flags.schema, reportFile: flags.report, fitHint, onEnd };
  const running = runMigration(paths, options, terminal, extras);
  const { totals } = await running.finally(() => bar?.clear());
  return totals.failed > 0 ? 1 : 0;
}

function printIssues(result: Result, flags: Flags): void {
  const { source, error, rejects, rejectedLines = 0, losses = [], notices = [] } = result;
  if (error) printProblem(error);
  if (flags.quiet) return;
  printReport({ losses, notices }, source);
  if (!rejects) return;
  const message = `${source} has ${plural(rejectedLines, "bad line")}, ${flags.dryRun ? "which would go to" : "kept in"} ${rejects}`;
  printWarning({ code: "line-skipped", count: 1, message });
}
