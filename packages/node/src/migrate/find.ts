import { type Dirent, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { formatOfPath } from "@fsonl/formats";
import { expandGlob, WILDCARD } from "../files/glob.js";
import { GZIP_EXTENSION } from "../files/gzip.js";
import { isDescriptor } from "../files/links.js";
import { exists, isFolder, Places, realPath, withoutMisleadingDots } from "../files/paths.js";
import { codeOf, Refusal } from "../problem.js";
import { failure, type Job, type Result } from "./job.js";

/** Finds the sources, and gives each its output. What cannot be read is a failure already, and
 * `others` is what was met and not taken. */
export async function findJobs(
  paths: readonly string[],
  outDir: string | undefined,
): Promise<{ jobs: Job[]; failures: Result[]; others: string[] }> {
  const finder = new Finder(outDir && withoutMisleadingDots(outDir));
  for (const path of paths) await finder.add(withoutMisleadingDots(path));
  const { jobs, failures, others } = finder;
  return {
    jobs: [...jobs.values()],
    failures: [...failures.values()],
    others: [...others].flatMap(([place, path]) =>
      jobs.has(place) || failures.has(path) ? [] : path,
    ),
  };
}

/** `name.jsonl.gz` gives `name.fsonl.gz`. A number, as in a rotated `app.log.1`, is no extension. */
function outputName(source: string): string {
  const suffix = GZIP_EXTENSION.test(source) ? ".gz" : "";
  return `${basename(source)
    .replace(GZIP_EXTENSION, "")
    .replace(/(?<=.)\.[a-z]+$/i, "")}.fsonl${suffix}`;
}

class Finder {
  /** By the source's real place, so that one that is named twice is taken once. */
  readonly jobs = new Map<string, Job>();
  readonly failures = new Map<string, Result>();
  readonly others = new Map<string, string>();
  private readonly places = new Places();
  /** The sources and failures so far, repeats included. */
  private finds = 0;

  constructor(private readonly outDir: string | undefined) {}

  async add(path: string): Promise<void> {
    if (!WILDCARD.test(path) || exists(path)) {
      this.visit(path, undefined, true);
      return;
    }
    const before = this.finds;
    const { root, matches } = await expandGlob(path, (folder) => this.list(folder));
    // `*.log` names its files as surely as a shell would; `logs/*` would also catch our outputs.
    for (const match of matches) this.visit(match, root, !/[*?/\\]$/.test(path));
    if (this.finds > before) return;
    this.fail(
      path,
      matches.length === 0
        ? new Refusal("no file matches this pattern", "check the pattern")
        : new Refusal(
            "this pattern matches no .jsonl or .ndjson file",
            "to take other files, end the pattern with their extension, or leave off its quotes",
          ),
    );
  }

  /** `root` is the folder that `--out-dir` mirrors. A file that `isNamed` is taken whatever its extension. */
  private visit(path: string, root: string | undefined, isNamed: boolean): void {
    if (isFolder(path)) this.walk(path, root ?? path);
    else if (isNamed || formatOfPath(path)?.name === "ndjson")
      this.take(path, root ?? dirname(path));
    else this.others.set(this.places.of(path), path);
  }

  /** Links to folders are not followed, since they can form loops and lead out of the tree. */
  private walk(folder: string, root: string): void {
    for (const entry of this.list(folder)) {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) this.walk(path, root);
      else if (entry.isSymbolicLink() && isFolder(path)) {
        const isWalked = `${realPath(path)}${sep}`.startsWith(join(realPath(root), sep));
        if (!isWalked) this.others.set(this.places.of(path), path);
      } else if (formatOfPath(entry.name)?.name === "ndjson") this.take(path, root);
      else this.others.set(this.places.of(path), path);
    }
  }

  private take(source: string, root: string): void {
    try {
      const stats = statSync(source);
      if (!stats.isFile() || isDescriptor(source)) {
        throw new Refusal("this is not a regular file", "pipe it to `fsonl convert` instead");
      }
      const beside = dirname(source);
      const folder = this.outDir === undefined ? beside : join(this.outDir, relative(root, beside));
      const output = join(folder, outputName(source));
      const place = this.places.of(source);
      if (!this.jobs.has(place)) this.jobs.set(place, { source, output, size: stats.size });
      this.finds++;
    } catch (error) {
      this.fail(source, error);
    }
  }

  private list(folder: string): Dirent[] {
    try {
      return readdirSync(folder, { withFileTypes: true }).sort((left, right) =>
        left.name < right.name ? -1 : 1,
      );
    } catch (error) {
      this.fail(folder, error);
      return [];
    }
  }

  private fail(path: string, error: unknown): void {
    // Node has put U+FFFD for the bytes, and no file has that name.
    const isMisnamed = codeOf(error) === "ENOENT" && path.includes("\ufffd");
    const cause = isMisnamed ? new Refusal("this name is not valid UTF-8", "rename it") : error;
    this.failures.set(path, failure(path, cause));
    this.finds++;
  }
}
