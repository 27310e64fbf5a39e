import type { Platform, Spool } from "../streams/context.js";
import { Flow, type Task } from "../streams/flow.js";

/** Lets a flow that can be read once be read from its start again, by spooling what has passed. */
export class Replay {
  private readonly live: Iterator<Uint8Array | Promise<void>>;
  private spool: Spool | undefined;
  private failure: { error: unknown } | undefined;

  constructor(
    flow: Flow<Uint8Array>,
    private readonly platform: Pick<Platform, "createSpool">,
  ) {
    this.live = flow[Symbol.iterator]();
  }

  /** Only a reading that will be followed by another, `willReread`, adds to the spool. */
  *read(willReread: boolean): Flow<Uint8Array> {
    if (this.spool) yield* this.spool.read();
    if (this.failure) throw this.failure.error;
    try {
      for (let chunk = yield* Flow.pull(this.live); chunk; chunk = yield* Flow.pull(this.live)) {
        if (willReread) {
          this.spool ??= this.platform.createSpool();
          this.spool.append(chunk);
        }
        yield chunk;
      }
    } catch (error) {
      this.failure = { error };
      throw error;
    }
  }

  /** Spools all the rest now, so that later readings never wait and may overlap. */
  fill(): Task<void> {
    return Flow.consume(this.read(true));
  }

  close(): void {
    this.live.return?.();
    this.spool?.close();
  }
}
