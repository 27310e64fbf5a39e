import { lstatSync, statSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { formatOfPath, type KnownFormat } from "@fsonl/formats";
import { formatNamed } from "@fsonl/formats/internal";
import { Finder } from "../files/find.js";
import { isDescriptor } from "../files/links.js";
import { withoutMisleadingDots } from "../files/paths.js";
import type { FileOptions } from "../options.js";
import { Refusal } from "../problem.js";
import { failure, type Job, type Result } from "./job.js";
import { outputName } from "./output-names.js";

/** The formats of a migration. `from` is what a folder gives. */
export interface Route {
  readonly from: ReturnType<typeof formatNamed>;
  readonly to: KnownFormat;
  /** Whether `from` was asked for, so that it holds for files of any name. */
  readonly isForced: boolean;
}

export function routeOf(options: FileOptions): Route {
  const named = options.from === undefined ? undefined : formatNamed(options.from, "from");
  const to = formatNamed(options.to ?? (named?.writing?.schema ? "ndjson" : "fsonl"), "to");
  return {
    from: named ?? formatNamed(to.isJsonLines ? "fsonl" : "ndjson"),
    to,
    isForced: named !== undefined,
  };
}

/** Finds the sources, and gives each its output. `others` is what was met and not taken. */
export async function findJobs(
  paths: readonly string[],
  route: Route,
  outDir: string | undefined,
): Promise<{ jobs: Job[]; failures: Result[]; others: string[] }> {
  const { from, to } = route;
  const finder = new Finder(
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
        throw new Refusal("this is not a regular file", "pipe it to `fsonl convert` instead");
      }
      const folder =
        mirror === undefined ? dirname(source) : join(mirror, relative(root, dirname(source)));
      jobs.push({
        source,
        output: join(folder, outputName(source, to)),
        size: stats.size,
        isLink,
        from: formatOf(source, route),
      });
    } catch (error) {
      finder.fail(source, error);
    }
  }
  if (jobs.length + finder.failures.size === 0) {
    const hint =
      "a file with another extension is taken if you name it\n--from FORMAT says which files a folder gives";
    finder.fail(paths[0], new Refusal(`there is no ${finder.what} to migrate`, hint));
  }
  const failures = Array.from(finder.failures, ([path, error]) => failure(path, error));
  return { jobs, failures, others: finder.others };
}

/** A file that is named goes by its extension, but logs are often called `.json`. */
function formatOf(source: string, { from, to, isForced }: Route): string {
  const own = isForced ? undefined : formatOfPath(source);
  const mayBeLog = own && formatNamed(own.name).mayBeJsonLines && to.writing?.schema;
  return own && own !== to && !mayBeLog ? own.name : from.name;
}
