import { plural } from "@fsonl/core/internal";
import type { MigrationReport } from "@fsonl/node";
import { printable } from "./printable.js";

export type Result = MigrationReport["files"][number];

const MOST_NAMED = 20;

/** What a migration says at its end. */
export function formatSummary({ totals, dryRun, files, passedOver }: MigrationReport): string {
  const { migrated, planned, skipped, failed, records, types, rejectedLines } = totals;
  const { unverified, updated } = totals;
  const count = migrated + planned;
  const verb = dryRun ? "Would migrate" : unverified > 0 ? "Migrated" : "Migrated and verified";
  const sums = [
    plural(records, "record"),
    ...(types > 0 || records === 0 ? [plural(types, "type")] : []),
    formatSizes(totals),
  ];
  const others =
    dryRun || count === unverified ? "" : `; the other ${count - unverified} read back exactly`;
  const tense = (would: string, did: string) => (dryRun ? would : did);
  const lines = [
    `${verb} ${plural(count, "file")}${count > 0 ? `: ${sums.join(", ")}` : ""}`,
    unverified &&
      `${plural(unverified, "file")} ${tense("would have", "had")} losses, as the warnings say${others}`,
    updated &&
      `${tense("Would update", "Updated")} ${plural(updated, "output")} whose source had grown`,
    skipped &&
      `${tense("Would skip", "Skipped")} ${plural(skipped, "file")} with a matching output`,
    rejectedLines && `${tense("Would reject", "Rejected")} ${plural(rejectedLines, "line")}`,
    failed && `${plural(failed, "file")} failed`,
  ];
  const rejects = formatList(
    `Lines that were rejected when the sources were written ${tense("would not be", "are not")} in the outputs, but in:`,
    files.flatMap(({ sourceRejects }) => sourceRejects ?? []),
  );
  const byAdvice = [...new Set(passedOver.map(({ hint }) => hint))].map((hint) => {
    const paths = passedOver.filter((each) => each.hint === hint).map(({ source }) => source);
    const heading = `Passed over ${plural(paths.length, "path")} that may hold data to migrate (${hint}):`;
    return formatList(heading, paths);
  });
  return `${lines.filter(Boolean).join("\n")}\n${rejects}${byAdvice.join("")}`;
}

function formatList(heading: string, paths: readonly string[]): string {
  if (paths.length === 0) return "";
  const rest = paths.length - MOST_NAMED;
  return printableLines([
    heading,
    ...paths.slice(0, MOST_NAMED).map((path) => `  ${path}`),
    ...(rest > 0 ? [`  and ${rest} more, which --report lists`] : []),
  ]);
}

/** What a dry run says of one file. */
export function formatPlan(plan: Result): string {
  const { source, output, records = 0, schema = "" } = plan;
  const directives = schema.split("\n").filter((line) => line.startsWith("@"));
  return printableLines([
    `${source} → ${output}: ${plural(records, "record")}, ${formatSizes(plan)}`,
    ...directives.map((line) => `  ${line.replace(/ \/\/ @fsonl .*/s, "")}`),
  ]);
}

function printableLines(lines: readonly string[]): string {
  return lines.map((line) => `${printable(line)}\n`).join("");
}

/** Rejected lines still take their room, so they are not saved. */
function formatSizes(sizes: MigrationReport["totals"] | Result): string {
  const { sourceBytes = 0, outputBytes = 0, rejectedBytes = 0 } = sizes;
  const saved = sourceBytes - outputBytes - rejectedBytes;
  const share =
    sourceBytes > 0 || saved === 0
      ? `, ${Math.round((100 * Math.abs(saved)) / Math.max(sourceBytes, 1))}%`
      : "";
  const rejects = rejectedBytes > 0 ? ` and ${formatBytes(rejectedBytes)} of rejects` : "";
  return `${formatBytes(sourceBytes)} → ${formatBytes(outputBytes)}${rejects} (${formatBytes(Math.abs(saved))} ${saved < 0 ? "more" : "saved"}${share})`;
}

export function formatBytes(bytes: number): string {
  const units = ["B", "kB", "MB", "GB", "TB"];
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), units.length - 1);
  return `${(bytes / 1000 ** power).toFixed(power === 0 ? 0 : 1)} ${units[power]}`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 60) return `${seconds}s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60
    ? `${minutes}m ${seconds % 60}s`
    : `${Math.floor(minutes / 60)}h ${minutes % 60}m`;
}
