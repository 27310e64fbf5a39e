import { plural } from "@fsonl/core/internal";
import { printable } from "../messages/printable.js";
import type { Result } from "./job.js";

/** The sums over a run. Records, types and bytes are those of the files migrated or planned in it. */
export interface Totals {
  readonly files: number;
  readonly migrated: number;
  readonly planned: number;
  readonly skipped: number;
  readonly failed: number;
  readonly records: number;
  readonly types: number;
  readonly rejectedLines: number;
  readonly sourceBytes: number;
  readonly outputBytes: number;
}

export function sumUp(results: readonly Result[]): Totals {
  const count = (status: Result["status"]) =>
    results.filter((result) => result.status === status).length;
  const written = results.filter(({ status }) => status === "migrated" || status === "planned");
  const sum = (key: "records" | "sourceBytes" | "outputBytes" | "rejectedLines", from = written) =>
    from.reduce((total, result) => total + (result[key] ?? 0), 0);
  return {
    files: results.length,
    migrated: count("migrated"),
    planned: count("planned"),
    skipped: count("skipped"),
    failed: count("failed"),
    records: sum("records"),
    types: new Set(written.flatMap(({ types }) => types ?? [])).size,
    rejectedLines: sum("rejectedLines", [...results]),
    sourceBytes: sum("sourceBytes"),
    outputBytes: sum("outputBytes"),
  };
}

export function formatSummary(totals: Totals, dryRun: boolean): string {
  const { migrated, planned, skipped, failed, records, types, rejectedLines } = totals;
  const head = `${dryRun ? "Would migrate" : "Migrated and verified"} ${plural(migrated + planned, "file")}`;
  const lines = [
    migrated + planned > 0
      ? `${head}: ${plural(records, "record")}, ${plural(types, "type")}, ${formatSizes(totals)}`
      : head,
  ];
  if (skipped > 0) {
    lines.push(
      `${dryRun ? "Would skip" : "Skipped"} ${plural(skipped, "file")} with a matching output`,
    );
  }
  if (rejectedLines > 0) {
    lines.push(`${dryRun ? "Would reject" : "Rejected"} ${plural(rejectedLines, "line")}`);
  }
  if (failed > 0) lines.push(`${plural(failed, "file")} failed`);
  return `${lines.join("\n")}\n`;
}

/** What a dry run says of one file. */
export function formatPlan({
  source,
  output,
  records = 0,
  schema = "",
  sourceBytes = 0,
  outputBytes = 0,
}: Result): string {
  const directives = schema.split("\n").filter((line) => line.startsWith("@"));
  const lines = [
    `${source} → ${output}: ${plural(records, "record")}, ${formatSizes({ sourceBytes, outputBytes })}`,
  ];
  return [...lines, ...directives.map((line) => `  ${line.replace(/ \/\/ @fsonl .*/s, "")}`)]
    .map((line) => `${printable(line)}\n`)
    .join("");
}

function formatSizes({
  sourceBytes,
  outputBytes,
}: Pick<Totals, "sourceBytes" | "outputBytes">): string {
  const change = Math.abs(sourceBytes - outputBytes);
  const share = Math.round((100 * change) / Math.max(sourceBytes, 1));
  return `${formatBytes(sourceBytes)} → ${formatBytes(outputBytes)} (${formatBytes(change)} ${outputBytes > sourceBytes ? "more" : "saved"}, ${share}%)`;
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
