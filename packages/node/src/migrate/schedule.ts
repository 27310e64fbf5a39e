import { dirname } from "node:path";
import { FsonlError } from "@fsonl/core";
import { compressionOf } from "../files/compression.js";
import { syncFolder } from "../files/folders.js";
import { removeLeftovers } from "../files/temporaries.js";
import { formatNamed } from "../sources/formats.js";
import { Pool } from "../threads/pool.js";
import { type Batch, runBatch } from "./batch.js";
import {
  failure,
  type Job,
  type JobList,
  jobAt,
  packJobs,
  type Result,
  type Settings,
} from "./job.js";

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
  readonly signal: AbortSignal;
  onResult(result: Result): void;
}

/** The work of a run, in a form that takes little room for each file. */
export interface Schedule {
  readonly pool: Pool;
  /** The largest go first, so that no thread is left with a long one at the end. */
  readonly jobs: JobList;
  /** How many are so large that all threads share each, block by block. A thread takes the others whole. */
  readonly large: number;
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
    jobs: packJobs(jobs.toSorted((left, right) => right.size - left.size)),
    large: jobs.filter(({ size }) => size >= large).length,
    folders: new Set(jobs.map(({ output }) => dirname(output))),
    bytes,
    work: jobs.reduce((sum, job) => sum + workOf(job, to), 0),
  };
}

/** Runs all jobs, and gives a result for each, whatever happens. */
export async function runJobs(
  { pool, jobs, large, work, folders: outputFolders }: Schedule,
  settings: Settings,
  { done, signal, onResult }: JobListener,
): Promise<void> {
  const folders = settings.dryRun ? [] : outputFolders;
  const left = new Set(jobs.ends.keys());
  const take = (index: number, result: Result) => {
    left.delete(index);
    onResult(result);
    // A thread that is still starting has taken nothing, and is not waited for.
    if (left.size === 0) stop();
  };
  const stop = () => void pool.close();
  const batchOf = (start: number, end: number, threads: number): Batch => {
    const next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)).fill(start);
    return { jobs, settings, threads, next, end, done };
  };
  signal.addEventListener("abort", stop);
  try {
    for (const folder of folders) removeLeftovers(folder, settings.run);
    if (pool.isWorth(work))
      pool.start((large > 0 ? pool.size : Math.min(pool.size, left.size)) - 1);
    await runBatch(batchOf(0, large, 1), pool, take, signal);
    const batch = batchOf(large, jobs.ends.length, pool.threads.length + 1);
    const calls = (signal.aborted ? [] : pool.threads).map((thread) => {
      thread.onUpdate = (update) => take(...(update as [number, Result]));
      return thread.call({ kind: "migrate", batch }).done;
    });
    await Promise.all([runBatch(batch, undefined, take, signal), ...calls]);
  } finally {
    signal.removeEventListener("abort", stop);
    await pool.close();
    for (const folder of folders) {
      // A thread that was stopped could not remove its own.
      if (left.size > 0) removeLeftovers(folder, settings.run);
      syncFolder(folder);
    }
  }
  for (const index of left) {
    const { source, output } = jobAt(jobs, index);
    onResult(failure(source, signal.aborted ? INTERRUPTED : THREAD_DIED, output));
  }
}

/** About how many bytes could be converted in the time that a job takes. The factors are rough. */
function workOf({ source, size, from }: Job, to: string): number {
  const isLines = formatNamed(from).lines && formatNamed(to).lines;
  return WORK_PER_FILE + size * (isLines ? 1.2 : 30) * (compressionOf(source) ? 4 : 1);
}
