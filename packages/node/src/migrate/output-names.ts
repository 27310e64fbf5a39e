import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Compression } from "@fsonl/engine/internal";
import { formatOfPath, type KnownFormat } from "@fsonl/formats";
import { CanonicalPaths } from "../files/paths.js";
import { findPossibleClashes } from "./clashes.js";
import type { Job } from "./job.js";

/** `name.jsonl.gz` gives `name.fsonl.gz`. A number, as in a rotated `app.log.1`, is no extension. */
export function outputName(source: string, to: KnownFormat): string {
  const stem = Compression.strip(basename(source)).replace(/(?<=.)\.[a-z]+$/i, "");
  // On the way back, `a.ndjson.fsonl` is `a.ndjson` again.
  const isWhole = !Compression.ofName(stem) && formatOfPath(stem) === to && formatOfPath(source);
  return stem + (isWhole ? "" : to.extensions[0]) + (Compression.ofName(source)?.extension ?? "");
}

/**
 * Gives sources that would share an output one each, which keeps their extension: `job.err.fsonl`.
 * A source that is named alone later finds that output again.
 */
export function keepExtensions(
  found: readonly Job[],
  to: KnownFormat,
): { jobs: Job[]; notices: string[] } {
  const places = new CanonicalPaths();
  const longName = (source: string) =>
    Compression.strip(basename(source)) +
    to.extensions[0] +
    (Compression.ofName(source)?.extension ?? "");
  const longOutput = ({ source, output }: Job) => join(dirname(output), longName(source));
  // A file that is already called as its output would be is an earlier output, and no rival.
  const isRival = ({ source, output }: Job) => basename(source) !== basename(output);

  const returning = new Set(
    found.filter((job) => isRival(job) && existsSync(longOutput(job)) && !existsSync(job.output)),
  );
  const rivals = new Set(findPossibleClashes(found).filter(isRival));
  const claims = new Map<string, number>();
  const claimsOf = (path: string) => claims.get(places.of(path)) ?? 0;
  for (const { output } of returning.size > 0 ? found.filter(isRival) : rivals)
    claims.set(places.of(output), claimsOf(output) + 1);
  const jobs = found.map((job) =>
    (rivals.has(job) && claimsOf(job.output) > 1) ||
    (returning.has(job) && claimsOf(longOutput(job)) === 0)
      ? { ...job, output: longOutput(job) }
      : job,
  );
  const left = new Set(found.flatMap((job, index) => (job === jobs[index] ? [] : job.output)));
  if (left.size > 0) for (const { output } of jobs) left.delete(output);
  const notices = [...left]
    .filter(existsSync)
    .map(
      (path) =>
        `several sources would have the output ${path}, so theirs keep the extension; if that file is an earlier output of one of them, remove it`,
    );
  return { jobs, notices };
}
