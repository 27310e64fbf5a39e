import { dirname } from "node:path";
import { FsonlError } from "@fsonl/core";
import { formatNamed } from "@fsonl/formats/internal";
import { compressionOf } from "../files/compression.js";
import { syncFolder } from "../files/folders.js";
import { removeLeftovers } from "../files/temporaries.js";
import { Refusal } from "../problem.js";
import { Pool } from "../threads/pool.js";
import { type Batch, createBatch, workThrough } from "./batch.js";
import { failure, type Job, type Result, type Settings } from "./job.js";

const LARGE_FILE = 8 * 2 ** 20;

const WORK_PER_FILE = 2 ** 14;

const INTERRUPTED = new Refusal(
  "the run was interrupted before this file was done",
  "run it again",
  "interrupted",
);

const THREAD_DIED = new FsonlError(
  "limit_error",
  "its thread was stopped, probably for lack of memory",
  { hint: "try again with --jobs 1" },
);

interface Watcher {
  /** Shared memory in which the threads count the source bytes that are done. */
  readonly done: BigInt64Array;
  readonly signal: AbortSignal | undefined;
  onResult(result: Result): void;
}

/**
 * Runs all jobs, and gives a result for each, whatever happens. Threads take whole files, except
 * that a file too large to be balanced by the others is done by all threads together.
 */
export async function runJobs(
  jobs: readonly Job[],
  settings: Settings,
  threads: number | undefined,
  { done, signal, onResult }: Watcher,
): Promise<void> {
  const pool = new Pool(threads);
  const folders = new Set(settings.dryRun ? [] : jobs.map(({ output }) => dirname(output)));
  const open = new Set(jobs);
  const taker = (batch: Batch) => (index: number, result: Result) => {
    open.delete(batch.jobs[index]);
    onResult(result);
  };
  const total = jobs.reduce((sum, { size }) => sum + size, 0);
  const large = Math.max(LARGE_FILE, total / (2 * pool.size));
  const shared = createBatch(
    jobs.filter(({ size }) => size >= large),
    settings,
    done,
  );
  // The largest go first, so that no thread is left with a long one at the end.
  const others = jobs
    .filter(({ size }) => size < large)
    .sort((left, right) => right.size - left.size);
  const stop = () => void pool.close();
  signal?.addEventListener("abort", stop);
  try {
    for (const folder of folders) removeLeftovers(folder, settings.run);
    if (pool.isWorth(jobs.reduce((sum, job) => sum + workOf(job, settings), 0))) {
      pool.start(shared.jobs.length > 0 ? pool.size - 1 : Math.min(pool.size, others.length) - 1);
    }
    await workThrough(shared, pool, taker(shared), signal);
    const whole = createBatch(others, settings, done, pool.threads.length + 1);
    if (!signal?.aborted) await spread(whole, pool, taker(whole), signal);
  } finally {
    signal?.removeEventListener("abort", stop);
    await pool.close();
    for (const folder of folders) {
      // A thread that was stopped could not remove its own.
      if (open.size > 0) removeLeftovers(folder, settings.run);
      syncFolder(folder);
    }
  }
  for (const { source, output } of open) {
    onResult(failure(source, signal?.aborted ? INTERRUPTED : THREAD_DIED, output));
  }
}

/** About how many bytes could be converted in the time that a job takes. The factors are rough. */
function workOf({ source, size, from }: Job, { options }: Settings): number {
  const isLines = formatNamed(from).lines && formatNamed(options.to).lines;
  return WORK_PER_FILE + size * (isLines ? 1.2 : 30) * (compressionOf(source) ? 4 : 1);
}

/** Ends when each job has a result, or no thread is left that could give one. */
async function spread(
  batch: Batch,
  pool: Pool,
  onResult: (index: number, result: Result) => void,
  signal: AbortSignal | undefined,
): Promise<void> {
  let left = batch.jobs.length;
  let onLast = () => {};
  const take = (index: number, result: Result) => {
    onResult(index, result);
    if (--left === 0) onLast();
  };
  const calls = pool.threads.map((thread) => {
    thread.onNews = (news) => take(...(news as [number, Result]));
    return thread.call({ kind: "migrate", batch }).done;
  });
  await workThrough(batch, undefined, take, signal);
  // A thread that is still starting has taken nothing, and is not waited for.
  if (left === 0) return;
  await new Promise<unknown>((resolve) => {
    onLast = () => resolve(undefined);
    void Promise.all(calls).then(resolve);
  });
}
