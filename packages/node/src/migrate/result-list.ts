import type { Result } from "./job.js";

const RESULTS_IN_A_CHUNK = 64;

/**
 * Keeps the results of a run as JSON outside the heap. The engine lets garbage grow to a multiple
 * of what is alive, so as objects they would cost several times their size.
 */
export class ResultList {
  private readonly chunks: Buffer[] = [];
  private latest: Result[] = [];

  get length(): number {
    return this.chunks.length * RESULTS_IN_A_CHUNK + this.latest.length;
  }

  add(result: Result): void {
    if (this.latest.push(result) < RESULTS_IN_A_CHUNK) return;
    this.chunks.push(Buffer.from(JSON.stringify(this.latest)));
    this.latest = [];
  }

  toArray(): Result[] {
    return this.chunks
      .flatMap((chunk): Result[] => JSON.parse(chunk.toString()))
      .concat(this.latest);
  }
}
