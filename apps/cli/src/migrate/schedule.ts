import { dirname } from "node:path";
import { FsonlError } from "@fsonl/core";
import { onInterrupt } from "../io/interrupts.js";
import { removeLeftovers } from "../io/staged-file.js";
import { Pool } from "../threads/pool.js";
import { type Batch, createBatch, workThrough } from "./batch.js";
import { syncFolder } from "./folders.js";
import { failure, type Job, type Result, type Settings } from "./job.js";

const LARGE_FILE = 8 * 2 ** 20;

interface Watcher {
  /** Shared memory in which the threads count the source bytes that are done. */
  readonly done: BigInt64Array;
  onResult(result: Result): void;
  /** A signal is about to end the process. */
  onInterrupt(): void;
}

/**
 * Runs all jobs. Threads take whole files, except that a file too large to be balanced by the
 * others is done by all threads together.
 */
export async function runJobs(
  jobs: readonly Job[],
  settings: Settings,
  threads: number | undefined,
  watcher: Watcher,
): Promise<void> {
  const pool = new Pool(threads);
  const folders = new Set(settings.dryRun ? [] : jobs.map(({ output }) => dirname(output)));
  const tidy = () => {
    for (const folder of folders) removeLeftovers(folder);
  };
  const forget = onInterrupt(async () => {
    watcher.onInterrupt();
    await pool.close();
    tidy();
  });
  const total = jobs.reduce((sum, { size }) => sum + size, 0);
  const large = Math.max(LARGE_FILE, total / (2 * pool.size));
  const [shared, whole] = [
    jobs.filter(({ size }) => size >= large),
    jobs.filter(({ size }) => size < large),
  ];
  try {
    tidy();
    pool.start(shared.length > 0 ? pool.size - 1 : Math.min(pool.size, whole.length) - 1);
    await workThrough(createBatch(shared, settings, watcher.done), pool, (_, result) =>
      watcher.onResult(result),
    );
    // The largest go first, so that no thread is left with a long one at the end.
    const isComplete = await spread(
      createBatch(
        whole.sort((left, right) => right.size - left.size),
        settings,
        watcher.done,
      ),
      pool,
      watcher,
    );
    if (!isComplete) tidy();
    for (const folder of folders) syncFolder(folder);
  } finally {
    forget();
    await pool.close();
  }
}

/** False if a thread died with a job in hand. */
async function spread(batch: Batch, pool: Pool, watcher: Watcher): Promise<boolean> {
  const open = new Set(batch.jobs.keys());
  let onLast = () => {};
  const take = (index: number, result: Result) => {
    open.delete(index);
    watcher.onResult(result);
    if (open.size === 0) onLast();
  };
  const calls = pool.threads.map((thread) => {
    thread.onNews = (news) => take(...(news as [number, Result]));
    return thread.call({ kind: "migrate", batch }).done;
  });
  await workThrough(batch, undefined, take);
  // A thread that is still starting has taken nothing, and is not waited for.
  if (open.size > 0) {
    await Promise.race([
      Promise.all(calls),
      new Promise<void>((resolve) => {
        onLast = resolve;
      }),
    ]);
  }
  for (const index of open) {
    const { source, output } = batch.jobs[index];
    const reason = "its thread was stopped, probably for lack of memory";
    const error = new FsonlError("limit_error", reason, { hint: "try again with --jobs 1" });
    watcher.onResult(failure(source, error, output));
  }
  return open.size === 0;
}
