import { basename, dirname } from "node:path";
import { Places, realPath } from "../files/paths.js";
import { Refusal } from "../problem.js";
import { startOfFile } from "../sources/source.js";
import { failure, type Job, type Result, rejectsOf } from "./job.js";

const PATHS_OF_A_JOB = 4;

/** How FSONL starts, and how rejects do. No JSON record does. */
const WRITTEN_BY_US = /^(?:@schema |\/\/ @fsonl |[A-Za-z_]\w*\(|\d+\t|$)/;

/**
 * The jobs that may share a path with another, or with themselves. Nearly none do, and comparing
 * hashes first spares keeping several spellings of every path.
 */
export function findEntangled(jobs: readonly Job[], others: readonly string[] = []): Job[] {
  const folders = new Map<string, number>();
  const hashOf = (path: string) => {
    const folder = dirname(path);
    const start = folders.get(folder) ?? hashName(realPath(folder), 0);
    folders.set(folder, start);
    return hashName(basename(path), start);
  };
  const hashes = new Int32Array(jobs.length * PATHS_OF_A_JOB);
  jobs.forEach(({ source, output, isLink }, index) => {
    const paths = [
      source,
      output,
      rejectsOf(output),
      isLink ? realPath(source) : rejectsOf(source),
    ];
    hashes.set(paths.map(hashOf), index * PATHS_OF_A_JOB);
  });
  const repeated = new Set(hashes.toSorted().filter((hash, index, all) => hash === all[index + 1]));
  for (const path of others) repeated.add(hashOf(path));
  return jobs.filter((_, index) =>
    hashes
      .subarray(index * PATHS_OF_A_JOB, (index + 1) * PATHS_OF_A_JOB)
      .some((hash) => repeated.has(hash)),
  );
}

/** FNV-1a, of a name in the one spelling that stands for all that a disk may take for it. */
function hashName(name: string, start: number): number {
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
  const places = new Places();
  const entangled = findEntangled(found);
  const isInPlace = (job: Job) => places.of(job.source) === places.of(job.output);
  const written = new Set(
    entangled.flatMap((job) => [
      ...(isInPlace(job) ? [] : writesOf(job, places)),
      places.of(rejectsOf(job.source)),
    ]),
  );
  const earlier = new Set<Job>();
  for (const job of entangled) {
    const start = written.has(places.of(job.source)) ? await startOfFile(job.source) : undefined;
    // No other format shows who wrote it, so such a file is safe only while it cannot be replaced.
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
  places = new Places(),
): { jobs: Job[]; failures: Result[] } {
  const schemas = schema === undefined ? [] : [places.of(schema), realPath(schema)];
  const entangled = findEntangled(wanted, schemas);
  const inputs = new Set(
    entangled.flatMap(({ source, isLink }) =>
      (isLink ? [source, realPath(source)] : [source]).map((path) => places.of(path)),
    ),
  );
  const byOutput = new Map<string, Job[]>();
  for (const job of entangled) {
    const rivals = byOutput.get(places.of(job.output)) ?? [];
    byOutput.set(places.of(job.output), rivals);
    rivals.push(job);
  }

  function findClash(job: Job): Refusal | undefined {
    const { output } = job;
    if (writesOf(job, places).some((place) => inputs.has(place))) {
      const isInPlace = places.of(job.source) === places.of(output);
      const hint = isInPlace
        ? "pass --out-dir"
        : "leave it out, name the folder instead, or pass --out-dir";
      return new Refusal(`the output ${output} is itself named as a source`, hint);
    }
    if (writesOf(job, places).some((place) => schemas.includes(place))) {
      return new Refusal(`the output ${output} is the file of --schema`, "rename the schema");
    }
    const rival = byOutput.get(places.of(output))?.find((other) => other !== job);
    const hint = "rename one; with --out-dir, name the folder that holds both";
    return rival && new Refusal(`${rival.source} has the same output, ${output}`, hint);
  }

  const failures = new Map<Job, Result>();
  for (const job of entangled) {
    const clash = findClash(job);
    if (clash) failures.set(job, failure(job.source, clash));
  }
  return { jobs: wanted.filter((job) => !failures.has(job)), failures: [...failures.values()] };
}

function writesOf({ output }: Job, places: Places): string[] {
  return [places.of(output), places.of(rejectsOf(output))];
}
