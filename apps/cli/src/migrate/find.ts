import { lstatSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { formatOfPath } from "../formats/table.js";
import { GZIP_EXTENSION } from "../io/gzip.js";
import { blame, Refusal, toProblem } from "../messages/problem.js";
import { type Job, type Result, rejectsOf } from "./job.js";

const GLOB = /[*?[{]/;

/** Finds the sources, and gives each its output. What cannot be migrated is a failure already. */
export async function findJobs(
  paths: readonly string[],
  outDir: string | undefined,
): Promise<{ jobs: Job[]; failures: Result[] }> {
  const finder = new Finder(outDir);
  for (const path of paths) await finder.add(path);
  return { jobs: finder.withoutClashes(), failures: finder.failures };
}

/** `name.jsonl.gz` gives `name.fsonl.gz`. A number, as in a rotated `app.log.1`, is no extension. */
function outputName(source: string): string {
  const suffix = GZIP_EXTENSION.test(source) ? ".gz" : "";
  return `${basename(source)
    .replace(GZIP_EXTENSION, "")
    .replace(/(?<=.)\.[a-z]+$/i, "")}.fsonl${suffix}`;
}

class Finder {
  readonly failures: Result[] = [];
  /** By the source's real place, so that one that is named twice is taken once. */
  private readonly jobs = new Map<string, Job>();
  private readonly realFolders = new Map<string, string>();

  constructor(private readonly outDir: string | undefined) {}

  async add(path: string): Promise<void> {
    if (!GLOB.test(path) || exists(path)) return this.visit(path, undefined, true);
    const { glob } = await import("tinyglobby");
    const segments = path.split("/");
    const root =
      segments
        .slice(
          0,
          segments.findIndex((segment) => GLOB.test(segment)),
        )
        .join("/") || (path.startsWith("/") ? "/" : ".");
    const pattern = path
      .slice(root === "." && !path.startsWith("./") ? 0 : root.length)
      .replace(/^\/+/, "");
    const matches = await glob(pattern, {
      cwd: root,
      onlyFiles: false,
      expandDirectories: false,
      followSymbolicLinks: false,
    });
    if (matches.length === 0) {
      this.fail(path, new Refusal("no file matches this pattern", "check the pattern"));
    }
    // `*.log` names its files as surely as a shell would; `logs/*` would also catch our outputs.
    for (const match of matches.sort()) this.visit(join(root, match), root, !/[*?/]$/.test(path));
  }

  /** Two sources with one output both fail, and so does one whose output is a source. */
  withoutClashes(): Job[] {
    const byOutput = new Map<string, Job[]>();
    for (const job of this.jobs.values()) {
      const place = this.realPlace(job.output);
      byOutput
        .set(place, byOutput.get(place) ?? [])
        .get(place)
        ?.push(job);
    }
    const sources = new Set(
      [...this.jobs].flatMap(([place, job]) => [place, realPath(job.source)]),
    );
    const jobs: Job[] = [];
    for (const [place, rivals] of byOutput) {
      for (const job of rivals) {
        const rival = rivals.find((other) => other !== job);
        if (rival) {
          const hint = "rename one; with --out-dir, name the folder that holds both";
          this.fail(
            job.source,
            new Refusal(`${rival.source} has the same output, ${job.output}`, hint),
          );
        } else if (sources.has(place) || sources.has(rejectsOf(place))) {
          this.fail(
            job.source,
            new Refusal(
              `the output ${job.output} is itself named as a source`,
              "leave it out, or pass --out-dir",
            ),
          );
        } else jobs.push(job);
      }
    }
    return jobs;
  }

  /** `root` is the folder that `--out-dir` mirrors. A file that `isNamed` is taken whatever its extension. */
  private visit(path: string, root: string | undefined, isNamed: boolean): void {
    try {
      const stats = statSync(path);
      if (stats.isDirectory()) this.walk(path, root ?? path);
      else if (!isNamed && formatOfPath(path) !== "ndjson") return;
      else if (!stats.isFile()) {
        throw new Refusal("this is not a regular file", "pipe it to `fsonl convert` instead");
      } else {
        const folder =
          this.outDir === undefined
            ? dirname(path)
            : join(this.outDir, relative(root ?? dirname(path), dirname(path)));
        const place = this.realPlace(path);
        if (!this.jobs.has(place)) {
          this.jobs.set(place, {
            source: path,
            output: join(folder, outputName(path)),
            size: stats.size,
          });
        }
      }
    } catch (error) {
      this.fail(path, error);
    }
  }

  /** Links to folders are not followed, since they can form loops and lead out of the tree. */
  private walk(folder: string, root: string): void {
    const entries = readdirSync(folder, { withFileTypes: true }).sort((left, right) =>
      left.name < right.name ? -1 : 1,
    );
    for (const entry of entries) {
      const path = join(folder, entry.name);
      const isSource =
        formatOfPath(entry.name) === "ndjson" && !(entry.isSymbolicLink() && isFolder(path));
      if (entry.isDirectory() || isSource) this.visit(path, root, false);
    }
  }

  private realPlace(path: string): string {
    const folder = dirname(path);
    const real = this.realFolders.get(folder) ?? realPath(folder);
    this.realFolders.set(folder, real);
    return join(real, basename(path));
  }

  private fail(source: string, error: unknown): void {
    this.failures.push({ source, status: "failed", error: toProblem(blame(source, error)) });
  }
}

export function realPath(path: string): string {
  return attempt(() => realpathSync.native(path)) ?? resolve(path);
}

function exists(path: string): boolean {
  return attempt(() => lstatSync(path)) !== undefined;
}

function isFolder(path: string): boolean {
  return attempt(() => statSync(path).isDirectory()) ?? false;
}

function attempt<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
