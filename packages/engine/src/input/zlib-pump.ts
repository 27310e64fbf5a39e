import type { FilterStream } from "../streams/context.js";
import { Flow } from "../streams/flow.js";

/** Passes chunks through a stream, which is started when the first output is asked for. */
export function* pipeThrough(
  start: () => FilterStream,
  chunks: Flow<Uint8Array>,
): Flow<Uint8Array> {
  const pump = new ZlibPump(start());
  try {
    yield* Flow.flatMap(chunks, (chunk) => Flow.fromAsync(pump.write(chunk)));
    yield* Flow.fromAsync(pump.end());
  } finally {
    pump.close();
  }
}

/**
 * Drives a zlib stream a chunk at a time. Nothing goes on behind the caller's back, so a borrowed
 * chunk is used up before the next is asked for, and every error is thrown to the caller.
 */
export class ZlibPump {
  private isWritten = false;
  private hasEnded = false;
  private failure: Error | undefined;
  private wake = () => {};

  constructor(
    private readonly stream: FilterStream,
    private readonly explain = (error: Error) => error,
  ) {
    stream.on("readable", () => this.wake());
    stream.on("end", () => {
      this.hasEnded = true;
      this.wake();
    });
    stream.on("error", (error) => {
      this.failure = error;
      this.wake();
    });
  }

  /** Gives the output for a chunk, and returns the part of it that zlib left unread. */
  async *write(chunk: Uint8Array): AsyncGenerator<Uint8Array, Uint8Array> {
    const before = this.stream.bytesWritten;
    this.isWritten = false;
    this.stream.write(chunk, (error) => {
      this.isWritten = !error;
      this.wake();
    });
    yield* this.drain();
    return chunk.subarray(this.stream.bytesWritten - before);
  }

  async *end(): AsyncGenerator<Uint8Array> {
    this.isWritten = false;
    this.stream.end();
    yield* this.drain();
  }

  close(): void {
    this.stream.destroy();
  }

  private async *drain(): AsyncGenerator<Uint8Array> {
    for (;;) {
      const output = this.stream.read();
      if (output) yield new Uint8Array(output.buffer, output.byteOffset, output.length);
      else if (this.failure) throw this.explain(this.failure);
      else if (this.isWritten || this.hasEnded) return;
      else {
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
      }
    }
  }
}
