import { plural } from "@fsonl/core/internal";
import { printable } from "./printable.js";
import type { PassedOver, Result } from "@fsonl/node/internal";

const MOST_NAMED = 20;

/** The sums over a run. Records, types and bytes are those of the files migrated or planned in it. */
export interface Totals {
  readonly files: number;
  readonly migrated: number;
  readonly planned: number;
  readonly skipped: number;
  readonly failed: number;
  /** These are not among the `files`. */
  readonly passedOver: number;
  readonly records: number;
  readonly types: number;
  readonly rejectedLines: number;
  readonly sourceBytes: number;
  readonly outputBytes: number;
  readonly rejectedBytes: number;
}

export function sumUp(results: readonly Result[], passedOver: readonly PassedOver[]): Totals {
  const count = (status: Result["status"]) =>
    results.filter((result) => result.status === status).length;
  const written = results.filter(({ status }) => status === "migrated" || status === "planned");
  const sum = (
    key: "records" | "sourceBytes" | "outputBytes" | "rejectedLines" | "rejectedBytes",
    from = written,
  ) => from.reduce((total, result) => total + (result[key] ?? 0), 0);
  return {
    files: results.length,
    migrated: count("migrated"),
    planned: count("planned"),
    skipped: count("skipped"),
    failed: count("failed"),
    passedOver: passedOver.length,
    records: sum("records"),
    types: new Set(written.flatMap(({ types }) => types ?? [])).size,
    rejectedLines: sum("rejectedLines", [...results]),
    sourceBytes: sum("sourceBytes"),
    outputBytes: sum("outputBytes"),
    rejectedBytes: sum("rejectedBytes"),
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

/** Names what was passed over, under the advice for it. */
export function formatPassedOver(passedOver: readonly PassedOver[]): string {
  const lines = [...new Set(passedOver.map(({ hint }) => hint))].flatMap((hint) => {
    const names = passedOver
      .filter((each) => each.hint === hint)
      .map(({ source }) => `  ${source}`);
    const rest = names.length - MOST_NAMED;
    return [
      `Passed over ${plural(names.length, "path")} that may hold JSON lines (${hint}):`,
      ...names.slice(0, MOST_NAMED),
      ...(rest > 0 ? [`  and ${rest} more, which --report lists`] : []),
    ];
  });
  return lines.map((line) => `${printable(line)}\n`).join("");
}

/** What a dry run says of one file. */
export function formatPlan({
  source,
  output,
  records = 0,
  schema = "",
  sourceBytes = 0,
  outputBytes = 0,
  rejectedBytes = 0,
}: Result): string {
  const directives = schema.split("\n").filter((line) => line.startsWith("@"));
  const lines = [
    `${source} → ${output}: ${plural(records, "record")}, ${formatSizes({ sourceBytes, outputBytes, rejectedBytes })}`,
  ];
  return [...lines, ...directives.map((line) => `  ${line.replace(/ \/\/ @fsonl .*/s, "")}`)]
    .map((line) => `${printable(line)}\n`)
    .join("");
}

/** Rejected lines still take their room, so they are not saved. */
function formatSizes({
  sourceBytes,
  outputBytes,
  rejectedBytes,
}: Pick<Totals, "sourceBytes" | "outputBytes" | "rejectedBytes">): string {
  const saved = sourceBytes - outputBytes - rejectedBytes;
  const share = Math.round((100 * Math.abs(saved)) / Math.max(sourceBytes, 1));
  const rejects = rejectedBytes > 0 ? ` and ${formatBytes(rejectedBytes)} of rejects` : "";
  return `${formatBytes(sourceBytes)} → ${formatBytes(outputBytes)}${rejects} (${formatBytes(Math.abs(saved))} ${saved < 0 ? "more" : "saved"}, ${share}%)`;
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
