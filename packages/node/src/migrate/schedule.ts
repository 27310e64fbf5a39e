import { dirname } from "node:path";
import { FsonlError } from "@fsonl/core";
import { compressionOf } from "../files/compression.js";
import { syncFolder } from "../files/folders.js";
import { removeLeftovers } from "../files/temporaries.js";
import { formatNamed } from "../sources/formats.js";
import { Pool } from "../threads/pool.js";
import { type Batch, createBatch, runBatch } from "./batch.js";
import { failure, type Job, type Result, type Settings } from "./job.js";
import { type JobList, jobAt, packJobs } from "./job-list.js";

const LARGE_FILE = 8 * 2 ** 20;

const WORK_PER_FILE = 2 ** 14;

const INTERRUPTED = new FsonlError(
  "interrupted",
  "the run was interrupted before this file was done",
  { hint: "run it again" },
);

const THREAD_DIED = new FsonlError(
  "limit_error",
  "its thread was stopped, probably for lack of memory",
  { hint: "try again with --jobs 1" },
);

interface JobListener {
  /** Shared memory in which the threads count the source bytes that are done. */
  readonly done: BigInt64Array;
  readonly signal: AbortSignal | undefined;
  onResult(result: Result): void;
}

/** The work of a run, in a form that takes little room for each file. */
export interface Schedule {
  readonly pool: Pool;
  /** Files so large that all threads share each of them, block by block. */
  readonly large: JobList;
  /** Files that a thread takes whole. */
  readonly others: JobList;
  readonly folders: ReadonlySet<string>;
  /** The size of the sources, and about how many bytes could be converted in the same time. */
  readonly bytes: number;
  readonly work: number;
}

export function schedule(jobs: readonly Job[], to: string, threads: number | undefined): Schedule {
  const pool = new Pool(threads, Number.POSITIVE_INFINITY);
  const bytes = jobs.reduce((sum, { size }) => sum + size, 0);
  const large = Math.max(LARGE_FILE, bytes / (2 * pool.size));
  return {
    pool,
    large: packJobs(jobs.filter(({ size }) => size >= large)),
    // The largest go first, so that no thread is left with a long one at the end.
    others: packJobs(
      jobs.filter(({ size }) => size < large).sort((left, right) => right.size - left.size),
    ),
    folders: new Set(jobs.map(({ output }) => dirname(output))),
    bytes,
    work: jobs.reduce((sum, job) => sum + workOf(job, to), 0),
  };
}

/** Runs all jobs, and gives a result for each, whatever happens. */
export async function runJobs(
  { pool, large, others, work, folders: outputFolders }: Schedule,
  settings: Settings,
  { done, signal, onResult }: JobListener,
): Promise<void> {
  const folders = settings.dryRun ? [] : outputFolders;
  const [shared, whole] = [large, others].map((jobs) => {
    const isDone = new Uint8Array(jobs.ends.length);
    const take = (index: number, result: Result) => {
      isDone[index] = 1;
      onResult(result);
    };
    return { jobs, isDone, take };
  });
  const stop = () => void pool.close();
  signal?.addEventListener("abort", stop);
  try {
    for (const folder of folders) removeLeftovers(folder, settings.run);
    if (pool.isWorth(work)) {
      pool.start((large.ends.length > 0 ? pool.size : Math.min(pool.size, others.ends.length)) - 1);
    }
    await runBatch(createBatch(large, settings, done), pool, shared.take, signal);
    const batch = createBatch(others, settings, done, pool.threads.length + 1);
    if (!signal?.aborted) await spread(batch, pool, whole.take, signal);
  } finally {
    signal?.removeEventListener("abort", stop);
    await pool.close();
    const isCutShort = shared.isDone.includes(0) || whole.isDone.includes(0);
    for (const folder of folders) {
      // A thread that was stopped could not remove its own.
      if (isCutShort) removeLeftovers(folder, settings.run);
      syncFolder(folder);
    }
  }
  for (const { jobs, isDone } of [shared, whole]) {
    for (let index = isDone.indexOf(0); index >= 0; index = isDone.indexOf(0, index + 1)) {
      const { source, output } = jobAt(jobs, index);
      onResult(failure(source, signal?.aborted ? INTERRUPTED : THREAD_DIED, output));
    }
  }
}

/** About how many bytes could be converted in the time that a job takes. The factors are rough. */
function workOf({ source, size, from }: Job, to: string): number {
  const isLines = formatNamed(from).lines && formatNamed(to).lines;
  return WORK_PER_FILE + size * (isLines ? 1.2 : 30) * (compressionOf(source) ? 4 : 1);
}

/** Ends when each job has a result, or no thread is left that could give one. */
async function spread(
  batch: Batch,
  pool: Pool,
  onResult: (index: number, result: Result) => void,
  signal: AbortSignal | undefined,
): Promise<void> {
  let left = batch.jobs.ends.length;
  let onLast = () => {};
  const take = (index: number, result: Result) => {
    onResult(index, result);
    if (--left === 0) onLast();
  };
  const calls = pool.threads.map((thread) => {
    thread.onUpdate = (update) => take(...(update as [number, Result]));
    return thread.call({ kind: "migrate", batch }).done;
  });
  await runBatch(batch, undefined, take, signal);
  // A thread that is still starting has taken nothing, and is not waited for.
  if (left === 0) return;
  await new Promise<unknown>((resolve) => {
    onLast = () => resolve(undefined);
    void Promise.all(calls).then(resolve);
  });
}
