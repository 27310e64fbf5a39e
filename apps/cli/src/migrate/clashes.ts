import { Refusal } from "../messages/problem.js";
import { failure, type Job, type Result, rejectsOf } from "./job.js";
import { Places, realPath } from "./paths.js";

/** Fails the jobs that would write over each other's output, over a source, or over the schema. */
export function withoutClashes(
  found: readonly Job[],
  { force, schema }: { readonly force?: boolean; readonly schema?: string },
): { jobs: Job[]; failures: Result[] } {
  const places = new Places();
  const writes = ({ output }: Job) => [places.of(output), rejectsOf(places.of(output))];
  // On a second run, a shell's `logs/*` also names what the first one wrote. Those are no sources,
  // but under `force` that guess could cost a file.
  const isInPlace = (job: Job) => places.of(job.source) === places.of(job.output);
  const written = new Set(force ? [] : found.filter((job) => !isInPlace(job)).flatMap(writes));
  const wanted = found.filter(({ source }) => !written.has(places.of(source)));

  const inputs = new Set(wanted.flatMap(({ source }) => [places.of(source), realPath(source)]));
  const schemas = schema === undefined ? [] : [places.of(schema), realPath(schema)];
  const byOutput = new Map<string, Job[]>();
  for (const job of wanted) {
    const rivals = byOutput.get(places.of(job.output)) ?? [];
    byOutput.set(places.of(job.output), rivals);
    rivals.push(job);
  }

  function findClash(job: Job): Refusal | undefined {
    const { output } = job;
    if (writes(job).some((place) => inputs.has(place))) {
      const hint = "leave it out, name the folder instead, or pass --out-dir";
      return new Refusal(`the output ${output} is itself named as a source`, hint);
    }
    if (writes(job).some((place) => schemas.includes(place))) {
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
