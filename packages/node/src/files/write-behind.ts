import { write } from "node:fs";
import { type Flow, isPause, type Task, wait } from "@fsonl/convert/internal";
import { BLOCK_SIZE, ByteWriter } from "@fsonl/core/internal";
import { blame, inFile } from "../problem.js";
import { writeAll } from "./write-all.js";

/**
 * The system's copying of a file's bytes measured a third of a conversion, so another core does it
 * meanwhile. Starting Node's threads for that pays only after about this many.
 */
export const WORTH_OVERLAP = 2 ** 21;

/** Other chunks are not worth handing over, or not worth the memory of a copy. */
const [SMALLEST, LARGEST] = [BLOCK_SIZE / 16, BLOCK_SIZE * 8];

/** Writes to a regular file, each chunk while the next is made. */
export class WriteBehind {
  size = 0;
  /** The write that is under way. The descriptor must stay open until it has ended. */
  pending: Promise<void> | undefined;
  private readonly copy = new ByteWriter();

  /** `name` is what errors call the file. */
  constructor(
    private readonly fd: number,
    private readonly name: string,
  ) {}

  *pour(chunks: Flow<Uint8Array>): Task<void> {
    try {
      for (const chunk of chunks) {
        if (isPause(chunk)) yield chunk;
        else {
          yield* this.settle();
          this.write(chunk);
        }
      }
    } catch (error) {
      // What came before an error is written before that is reported.
      yield* this.settle();
      throw error;
    }
    yield* this.settle();
  }

  /** Writes at once, or begins to. No write may be pending. */
  private write(chunk: Uint8Array): void {
    this.size += chunk.length;
    if (this.size < WORTH_OVERLAP || chunk.length < SMALLEST || chunk.length > LARGEST) {
      inFile(this.name, () => writeAll(this.fd, chunk));
      return;
    }
    this.copy.append(chunk);
    this.pending = this.writeLater(this.copy.take());
    this.pending.catch(() => {});
  }

  private async writeLater(bytes: Uint8Array): Promise<void> {
    for (let written = 0; written < bytes.length; ) {
      written += await new Promise<number>((resolve, reject) => {
        write(this.fd, bytes, written, (error, count) =>
          error ? reject(blame(this.name, error)) : resolve(count),
        );
      });
    }
  }

  private *settle(): Task<void> {
    if (this.pending) yield* wait(this.pending);
    this.pending = undefined;
  }
}
