import { changesValues, type PassedOver, type Result } from "./job.js";

/** The sums over a run. Records, types and bytes are those of the files migrated or planned in it. */
export interface Totals {
  readonly files: number;
  readonly migrated: number;
  /** Of the files migrated or planned, those whose values had losses. */
  readonly unverified: number;
  /** Of the same files, those whose earlier output is brought up to date. */
  readonly updated: number;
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
    unverified: written.filter(({ losses }) => losses?.some(changesValues)).length,
    updated: written.filter(({ updated }) => updated).length,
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
