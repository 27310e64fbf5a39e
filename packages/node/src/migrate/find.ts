import { lstatSync, statSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { formatOfPath, type KnownFormat } from "@fsonl/formats";
import { FileError } from "../errors.js";
import { FileFinder } from "../files/find.js";
import { isDescriptor } from "../files/links.js";
import { withoutMisleadingDots } from "../files/paths.js";
import type { FileOptions } from "../options.js";
import { formatNamed } from "../sources/formats.js";
import { failure, type Job, type Result } from "./job.js";
import { outputName } from "./output-names.js";

/** The formats of a migration. `from` is what a folder gives. */
export interface FormatPair {
  readonly from: KnownFormat;
  readonly to: KnownFormat;
  /** Whether `from` was asked for, so that it holds for files of any name. */
  readonly isForced: boolean;
}

export function formatPairOf(options: FileOptions): FormatPair {
  const named = options.from === undefined ? undefined : formatNamed(options.from, "from");
  const to = formatNamed(options.to ?? (named?.writing?.schema ? "ndjson" : "fsonl"), "to");
  return {
    from: named ?? formatNamed(to.name === "ndjson" ? "fsonl" : "ndjson"),
    to,
    isForced: named !== undefined,
  };
}

/** Finds the sources, and gives each its output. `others` are the files that were seen but not wanted. */
export async function findJobs(
  paths: readonly string[],
  pair: FormatPair,
  outDir: string | undefined,
): Promise<{ jobs: Job[]; failures: Result[]; others: string[] }> {
  const { from, to } = pair;
  const finder = new FileFinder(
    (path) => formatOfPath(path) === from,
    `${from.extensions.join(" or ")} file`,
  );
  const mirror = outDir && withoutMisleadingDots(outDir);
  for (const path of paths) await finder.add(path);
  const jobs: Job[] = [];
  for (const { path: source, root } of finder.files) {
    try {
      const own = lstatSync(source);
      const isLink = own.isSymbolicLink();
      const stats = isLink ? statSync(source) : own;
      if (!stats.isFile() || (isLink && isDescriptor(source))) {
        throw new FileError("this is not a regular file", "pipe it to `fsonl convert` instead");
      }
      const folder =
        mirror === undefined ? dirname(source) : join(mirror, relative(root, dirname(source)));
      jobs.push({
        source,
        output: join(folder, outputName(source, to)),
        size: stats.size,
        isLink,
        from: formatOf(source, pair),
      });
    } catch (error) {
      finder.fail(source, error);
    }
  }
  if (jobs.length + finder.failures.size === 0) {
    const hint =
      "a file with another extension is taken if you name it\n--from FORMAT says which files a folder gives";
    finder.fail(paths[0], new FileError(`there is no ${finder.what} to migrate`, hint));
  }
  const failures = Array.from(finder.failures, ([path, error]) => failure(path, error));
  return { jobs, failures, others: finder.others };
}

/** A file that is named goes by its extension, but logs are often called `.json`. */
function formatOf(source: string, { from, to, isForced }: FormatPair): string {
  const own = isForced ? undefined : formatOfPath(source);
  const mayBeLog = own?.name === "json" && to.writing?.schema;
  return own && !mayBeLog ? own.name : from.name;
}
