import { basename, dirname } from "node:path";
import { FileError } from "../errors.js";
import { CanonicalPaths, realPath } from "../files/paths.js";
import { startOfFile } from "../sources/source.js";
import { failure, type Job, type Result, rejectsOf } from "./job.js";

const PATHS_OF_A_JOB = 4;

/** How FSONL starts, and how rejects do. No JSON record does. */
const WRITTEN_BY_US = /^(?:@schema |\/\/ @fsonl |[A-Za-z_]\w*\(|\d+\t|$)/;

/**
 * The jobs that may share a path with another, or with themselves. Few do, and comparing
 * hashes first saves keeping a canonical form of every path.
 */
export function findPossibleClashes(jobs: readonly Job[], others: readonly string[] = []): Job[] {
  const folders = new Map<string, number>();
  const hashOf = (path: string) => {
    const folder = dirname(path);
    const start = folders.get(folder) ?? hashName(realPath(folder));
    folders.set(folder, start);
    return hashName(basename(path), start);
  };
  const hashes = new Int32Array(jobs.length * PATHS_OF_A_JOB);
  jobs.forEach(({ source, output, isLink }, index) => {
    const [from, to] = [hashOf(source), hashOf(output)];
    // A hash goes on where that of a shorter name ended.
    const beside = isLink ? hashOf(realPath(source)) : hashName(rejectsOf(""), from);
    hashes.set([from, to, hashName(rejectsOf(""), to), beside], index * PATHS_OF_A_JOB);
  });
  const repeated = new Set(hashes.toSorted().filter((hash, index, all) => hash === all[index + 1]));
  for (const path of others) repeated.add(hashOf(path));
  const found = new Set<Job>();
  hashes.forEach((hash, at) => {
    if (repeated.has(hash)) found.add(jobs[Math.floor(at / PATHS_OF_A_JOB)]);
  });
  return [...found];
}

/** FNV-1a of a name, ignoring case and Unicode normalisation as some disks do. */
function hashName(name: string, start = 0): number {
  const folded = name.normalize().toLowerCase();
  let hash = start;
  for (let at = 0; at < folded.length; at++)
    hash = Math.imul(hash ^ folded.charCodeAt(at), 0x01000193);
  return hash;
}

/** On a second run, a pattern such as `logs/*` also names what the first wrote. That is no source. */
export async function withoutEarlierOutputs(
  found: readonly Job[],
  toFsonl: boolean,
  force: boolean,
): Promise<Job[]> {
  const places = new CanonicalPaths();
  const candidates = findPossibleClashes(found);
  const isInPlace = (job: Job) => places.of(job.source) === places.of(job.output);
  const written = new Set(
    candidates.flatMap((job) => [
      ...(isInPlace(job) ? [] : writesOf(job, places)),
      places.of(rejectsOf(job.source)),
    ]),
  );
  const earlier = new Set<Job>();
  for (const job of candidates) {
    const start = written.has(places.of(job.source)) ? await startOfFile(job.source) : undefined;
    // Other formats do not show who wrote them. Take such a file for ours only if --force cannot overwrite it.
    const isOurs =
      start !== undefined &&
      (WRITTEN_BY_US.test(start) ? toFsonl || job.source.endsWith(".rejects") : !toFsonl && !force);
    if (isOurs) earlier.add(job);
  }
  return found.filter((job) => !earlier.has(job));
}

/** Fails the jobs that would write over each other's output, over a source, or over the schema. */
export function withoutClashes(
  wanted: readonly Job[],
  schema: string | undefined,
  places = new CanonicalPaths(),
): { jobs: Job[]; failures: Result[] } {
  const schemas = schema === undefined ? [] : [places.of(schema), realPath(schema)];
  const candidates = findPossibleClashes(wanted, schemas);
  const inputs = new Set(
    candidates.flatMap(({ source, isLink }) =>
      (isLink ? [source, realPath(source)] : [source]).map((path) => places.of(path)),
    ),
  );
  const byOutput = new Map<string, Job[]>();
  for (const job of candidates) {
    const rivals = byOutput.get(places.of(job.output)) ?? [];
    byOutput.set(places.of(job.output), rivals);
    rivals.push(job);
  }

  function findClash(job: Job): FileError | undefined {
    const { output } = job;
    if (writesOf(job, places).some((place) => inputs.has(place))) {
      const isInPlace = places.of(job.source) === places.of(output);
      const hint = isInPlace
        ? "pass --out-dir"
        : "leave it out, name the folder instead, or pass --out-dir";
      return new FileError(`the output ${output} is itself named as a source`, hint);
    }
    if (writesOf(job, places).some((place) => schemas.includes(place))) {
      return new FileError(`the output ${output} is the schema file`, "rename the schema");
    }
    const rival = byOutput.get(places.of(output))?.find((other) => other !== job);
    const hint = "rename one; with --out-dir, name the folder that holds both";
    return rival && new FileError(`${rival.source} has the same output, ${output}`, hint);
  }

  const failures = new Map<Job, Result>();
  for (const job of candidates) {
    const clash = findClash(job);
    if (clash) failures.set(job, failure(job.source, clash));
  }
  return { jobs: wanted.filter((job) => !failures.has(job)), failures: [...failures.values()] };
}

function writesOf({ output }: Job, places: CanonicalPaths): string[] {
  return [places.of(output), places.of(rejectsOf(output))];
}
