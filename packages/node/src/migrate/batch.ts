import { setMaxListeners } from "node:events";
import { Compression } from "@fsonl/engine/internal";
import { yieldIfDue } from "../files/event-loop.js";
import { nodePlatform } from "../sources/platform.js";
import type { Pool } from "../threads/pool.js";
import type { Job, Result, Settings } from "./job.js";
import { migrateFile } from "./migration.js";

/** A migration reads its source to infer, to write and to verify. */
const PASSES = 3;

/** Small files mostly wait for their syncs, so this many are under way at once, over all threads. */
const SMALL_FILE = 2 ** 18;
const SMALL_FILES_AT_ONCE = 32;
const LEAST_FOR_A_THREAD = 4;

/** Jobs as JSON in shared memory. As objects, each thread would get a copy of them all. */
export interface JobList {
  readonly bytes: Uint8Array;
  /** Where each job ends. */
  readonly ends: Uint32Array;
}

export function packJobs(jobs: readonly Job[]): JobList {
  const size = jobs.reduce((sum, job) => sum + Buffer.byteLength(JSON.stringify(job)), 0);
  const bytes = Buffer.from(new SharedArrayBuffer(size));
  const ends = new Uint32Array(new SharedArrayBuffer(jobs.length * Uint32Array.BYTES_PER_ELEMENT));
  let end = 0;
  jobs.forEach((job, index) => {
    end += bytes.write(JSON.stringify(job), end);
    ends[index] = end;
  });
  return { bytes, ends };
}

export function jobAt({ bytes, ends }: JobList, index: number): Job {
  return JSON.parse(Buffer.from(bytes.buffer).toString("utf8", ends[index - 1] ?? 0, ends[index]));
}

/** Jobs that several threads work through together. The counters are shared memory. */
export interface Batch {
  readonly jobs: JobList;
  readonly settings: Settings;
  readonly threads: number;
  /** The index of the next job that nobody has taken. */
  readonly next: Int32Array;
  /** The index at which the batch ends. */
  readonly end: number;
  /** The source bytes that are done, for the progress bar. */
  readonly done: BigInt64Array;
}

/** Takes job after job until none is left. With a pool, each file is shared out by blocks. */
export async function runBatch(
  { jobs, settings, threads, next, end, done }: Batch,
  pool: Pool | undefined,
  onResult: (index: number, result: Result) => void,
  signal?: AbortSignal,
): Promise<void> {
  const platform = nodePlatform(pool);
  // Each file that is under way listens to it.
  if (signal) setMaxListeners(0, signal);
  const running = new Set<Promise<void>>();
  let most = Math.max(LEAST_FOR_A_THREAD, SMALL_FILES_AT_ONCE / threads);
  /** Jobs that failed because too many files were open. They are retried at the end, one at a time. */
  const retries: number[] = [];
  const migrateOne = async (index: number, job: Job, isAlone = false) => {
    let left = job.size;
    const advance = (bytes: number) => {
      const step = Math.min(left, Math.floor(bytes));
      left -= step;
      Atomics.add(done, 0, BigInt(step));
    };
    const onRead = (count: number) => advance(count / PASSES);
    const { result, lacksDescriptors } = await migrateFile(job, settings, platform, onRead, signal);
    if (signal?.aborted && result.status === "failed") return;
    if (!isAlone && lacksDescriptors) {
      Atomics.sub(done, 0, BigInt(job.size - left));
      retries.push(index);
      most = 1;
      return;
    }
    advance(left);
    onResult(index, result);
  };
  for (;;) {
    const index = Atomics.add(next, 0, 1);
    if (index >= end || signal?.aborted) break;
    const job = jobAt(jobs, index);
    const work: Promise<void> = migrateOne(index, job).finally(() => running.delete(work));
    running.add(work);
    if (job.size > SMALL_FILE || Compression.ofName(job.source)) await work;
    while (running.size >= most) await Promise.race(running);
    await yieldIfDue();
  }
  await Promise.all(running);
  for (const index of retries)
    if (!signal?.aborted) await migrateOne(index, jobAt(jobs, index), true);
}
