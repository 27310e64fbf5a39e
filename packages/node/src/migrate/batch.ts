import { compressionOf } from "../files/compression.js";
import { dueTurn } from "../files/turns.js";
import { nodePlatform } from "../sources/platform.js";
import type { Pool } from "../threads/pool.js";
import { migrateFile } from "./file.js";
import type { Job, Result, Settings } from "./job.js";

/** A migration reads its source to infer, to write and to verify. */
const READINGS = 3;

/** Small files mostly wait for their syncs, so several are under way at once. */
const SMALL_FILE = 2 ** 18;
const SMALL_FILES_AT_ONCE = 8;

/** Jobs that several threads work through together. The counters are shared memory. */
export interface Batch {
  readonly jobs: readonly Job[];
  readonly settings: Settings;
  /** The index of the next job that nobody has taken. */
  readonly next: Int32Array;
  /** The source bytes that are done, for the progress bar. */
  readonly done: BigInt64Array;
}

export function createBatch(jobs: readonly Job[], settings: Settings, done: BigInt64Array): Batch {
  return {
    jobs,
    settings,
    next: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
    done,
  };
}

/** Takes job after job until none is left. With a pool, each file is shared out by blocks. */
export async function workThrough(
  { jobs, settings, next, done }: Batch,
  pool: Pool | undefined,
  onResult: (index: number, result: Result) => void,
  signal?: AbortSignal,
): Promise<void> {
  const platform = nodePlatform(pool);
  const running = new Set<Promise<void>>();
  const migrateOne = async (index: number) => {
    let left = jobs[index].size;
    const advance = (bytes: number) => {
      const step = Math.min(left, Math.floor(bytes));
      left -= step;
      Atomics.add(done, 0, BigInt(step));
    };
    const result = await migrateFile(
      jobs[index],
      settings,
      platform,
      (count) => advance(count / READINGS),
      signal,
    );
    if (signal?.aborted && result.status === "failed") return;
    advance(left);
    onResult(index, result);
  };
  for (
    let index = Atomics.add(next, 0, 1);
    index < jobs.length && !signal?.aborted;
    index = Atomics.add(next, 0, 1)
  ) {
    const work: Promise<void> = migrateOne(index).finally(() => running.delete(work));
    running.add(work);
    const { size, source } = jobs[index];
    if (size > SMALL_FILE || compressionOf(source)) await work;
    else if (running.size >= SMALL_FILES_AT_ONCE) await Promise.race(running);
    await dueTurn();
  }
  await Promise.all(running);
}
