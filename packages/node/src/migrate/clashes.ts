import { Places, realPath } from "../files/paths.js";
import { Refusal } from "../problem.js";
import { startOfFile } from "../sources/start-of-file.js";
import { failure, type Job, type Result, rejectsOf } from "./job.js";

/** How FSONL starts, and how rejects do. No JSON record does. */
const WRITTEN_BY_US = /^(?:@schema |\/\/ @fsonl |[A-Za-z_]\w*\(|\d+\t|$)/;

/** On a second run, a pattern such as `logs/*` also names what the first wrote. That is no source. */
export async function withoutEarlierOutputs(
  found: readonly Job[],
  toFsonl: boolean,
  force: boolean,
  places: Places,
): Promise<Job[]> {
  const isInPlace = (job: Job) => places.of(job.source) === places.of(job.output);
  const written = new Set(found.flatMap((job) => (isInPlace(job) ? [] : writesOf(job, places))));
  const jobs: Job[] = [];
  for (const job of found) {
    const start = written.has(places.of(job.source)) ? await startOfFile(job.source) : undefined;
    // No other format shows who wrote it, so such a file is safe only while it cannot be replaced.
    const isOurs =
      start !== undefined &&
      (WRITTEN_BY_US.test(start) ? toFsonl || job.source.endsWith(".rejects") : !toFsonl && !force);
    if (!isOurs) jobs.push(job);
  }
  return jobs;
}

/** Fails the jobs that would write over each other's output, over a source, or over the schema. */
export function withoutClashes(
  wanted: readonly Job[],
  schema: string | undefined,
  places = new Places(),
): { jobs: Job[]; failures: Result[] } {
  const inputs = new Set(
    wanted.flatMap(({ source, isLink }) =>
      (isLink ? [source, realPath(source)] : [source]).map((path) => places.of(path)),
    ),
  );
  const schemas = schema === undefined ? [] : [places.of(schema), realPath(schema)];
  const byOutput = new Map<string, Job[]>();
  for (const job of wanted) {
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

  const jobs: Job[] = [];
  const failures: Result[] = [];
  for (const job of wanted) {
    const clash = findClash(job);
    if (clash) failures.push(failure(job.source, clash));
    else jobs.push(job);
  }
  return { jobs, failures };
}

function writesOf({ output }: Job, places: Places): string[] {
  return [places.of(output), places.of(rejectsOf(output))];
}
