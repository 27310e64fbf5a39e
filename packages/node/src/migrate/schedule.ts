import { dirname } from "node:path";
import { FsonlError } from "@fsonl/core";
import { Compression } from "@fsonl/engine/internal";
import { syncFolder } from "../files/folders.js";
import { removeLeftovers } from "../files/temporaries.js";
import { formatNamed } from "../sources/formats.js";
import { Pool } from "../threads/pool.js";
import { type Batch, type JobList, jobAt, packJobs, runBatch } from "./batch.js";
import { failure, type Job, type Result, type Settings } from "./job.js";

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

/** The work of a run, in a form that takes little room for each file. */
export class Schedule {
  /** The largest go first, so that no thread is left with a long one at the end. */
  readonly jobs: JobList;
  /** The size of the sources, and the shared memory in which threads count how much of it is done. */
  readonly bytes: number;
  readonly done = new BigInt64Array(new SharedArrayBuffer(BigInt64Array.BYTES_PER_ELEMENT));
  private readonly work: number;
  private readonly pool: Pool;
  /** How many are so large that all threads share each, block by block. A thread takes the others whole. */
  private readonly large: number;
  private readonly folders: ReadonlySet<string>;

  constructor(jobs: readonly Job[], to: string, threads: number | undefined) {
    this.pool = new Pool(threads, Number.POSITIVE_INFINITY);
    this.jobs = packJobs(jobs.toSorted((left, right) => right.size - left.size));
    this.bytes = jobs.reduce((sum, { size }) => sum + size, 0);
    this.work = jobs.reduce((sum, job) => sum + workOf(job, to), 0);
    const least = Math.max(LARGE_FILE, this.bytes / (2 * this.pool.size));
    this.large = jobs.filter(({ size }) => size >= least).length;
    this.folders = new Set(jobs.map(({ output }) => dirname(output)));
  }

  /** Runs all jobs, and gives a result for each, whatever happens. */
  async run(settings: Settings, onResult: (result: Result) => void, signal: AbortSignal) {
    const { pool, jobs, large, work, done } = this;
    const folders = settings.dryRun ? [] : this.folders;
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
}

/** About how many bytes could be converted in the time that a job takes. The factors are rough. */
function workOf({ source, size, from }: Job, to: string): number {
  const isLines = formatNamed(from).lines && formatNamed(to).lines;
  return WORK_PER_FILE + size * (isLines ? 1.2 : 30) * (Compression.ofName(source) ? 4 : 1);
}
