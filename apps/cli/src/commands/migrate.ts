import { encodeText, OptionNames, plural } from "@fsonl/core/internal";
import type { MigrateOptions, MigrationProgress, MigrationReport } from "@fsonl/node";
import { runMigration } from "@fsonl/node/internal";
import { printNotice, printProblem, printReport, printWarning } from "../messages/diagnostics.js";
import {
  formatPassedOver,
  formatPlan,
  formatRejects,
  formatSummary,
  type Result,
} from "../messages/summary.js";
import type { Terminal } from "../terminal.js";
import { type Flags, toOptions } from "./flags.js";

type MigrateFlags = Flags & MigrateOptions & { readonly report?: string };

export async function migrate(
  paths: string[],
  flags: MigrateFlags,
  terminal: Terminal,
): Promise<number> {
  const showsBar = !flags.quiet && terminal.isInteractive();
  const bar = showsBar ? new (await import("../messages/progress.js")).Progress() : undefined;
  const onProgress = (progress: MigrationProgress) => {
    const { result } = progress;
    const hasIssues = result?.error
      ? result.error.kind !== "interrupted"
      : result?.rejects || result?.notices || result?.losses;
    if (result && hasIssues) {
      bar?.clear();
      printIssues(result, flags, terminal);
    }
    bar?.show(progress);
  };
  const onEnd = (
    { dryRun, totals, files, passedOver, notices }: MigrationReport,
    isInterrupted: boolean,
  ) => {
    bar?.clear();
    const plans = files.filter(({ status }) => status === "planned" && flags.report !== "-");
    for (const plan of plans) terminal.stdout(encodeText(formatPlan(plan)));
    for (const notice of flags.quiet ? [] : notices) printNotice(notice, undefined, terminal);
    if (!flags.quiet || totals.failed > 0) {
      terminal.stderr(
        formatSummary(totals, dryRun) + formatRejects(files, dryRun) + formatPassedOver(passedOver),
      );
    }
    if (isInterrupted) {
      terminal.stderr("Interrupted. Finished files are complete; run this again for the rest.\n");
    }
  };
  const options = { ...(await toOptions(flags, terminal)), onProgress };
  const extras = {
    schemaFile: flags.schema,
    reportFile: flags.report,
    fitHint: (hint?: string) => OptionNames.fitHint(hint, terminal.flags),
    onEnd,
  };
  const { totals } = await runMigration(paths, options, terminal, extras).finally(() =>
    bar?.clear(),
  );
  return totals.failed > 0 ? 1 : 0;
}

function printIssues(
  { source, error, rejects, rejectedLines = 0, losses = [], notices = [] }: Result,
  flags: MigrateFlags,
  terminal: Terminal,
): void {
  if (error) printProblem(error, terminal);
  if (flags.quiet) return;
  printReport({ losses, notices }, source, terminal);
  if (!rejects) return;
  const message = `${source} has ${plural(rejectedLines, "bad line")}, ${flags.dryRun ? "which would go to" : "kept in"} ${rejects}`;
  printWarning({ code: "line-skipped", count: 1, message }, undefined, terminal);
}
