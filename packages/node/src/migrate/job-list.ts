import type { Job } from "./job.js";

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
