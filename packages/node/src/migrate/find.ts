import { lstatSync, statSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { formatOfPath, type KnownFormat } from "@fsonl/formats";
import { FileError } from "../errors.js";
import { FileFinder } from "../files/find.js";
import { isDescriptor } from "../files/links.js";
import { pathOf, withoutMisleadingDots } from "../files/paths.js";
import { failure, type Job, type Result } from "./job.js";
import type { MigrateOptions } from "./migrate.js";
import { outputName } from "./output-names.js";

/** Finds the sources, and gives each its output. `others` are the files that were seen but not wanted. */
export async function findJobs(
  paths: readonly string[],
  given: MigrateOptions,
  from: KnownFormat,
  to: KnownFormat,
): Promise<{ jobs: Job[]; failures: Result[]; others: string[] }> {
  const finder = new FileFinder(
    (path) => formatOfPath(path) === from,
    `${from.extensions.join(" or ")} file`,
  );
  const outDir = pathOf(given.outDir);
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
      const output = join(folder, outputName(source, to));
      const format = (given.from === undefined && ownFormat(source, to)) || from;
      jobs.push({ source, output, size: stats.size, isLink, from: format.name });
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
function ownFormat(source: string, to: KnownFormat): KnownFormat | undefined {
  const own = formatOfPath(source);
  return own?.name === "json" && to.writing?.schema ? undefined : own;
}
