import { ByteWriter } from "@fsonl/core/internal";
import { type Block, Position, type Stage } from "@fsonl/engine/internal";
import { copyStage } from "@fsonl/mapping/internal";

/** A block in shared memory, with room for what comes back. */
export interface SharedBlock {
  readonly input: Uint8Array;
  readonly output: Uint8Array;
  /** How much of `input` the block fills, and where in its source it starts. */
  length: number;
  offset: number;
}

/** What a copy of a stage made of a block. */
export interface BlockReply {
  readonly form: Block["form"];
  readonly length: number;
  /** The output, if it did not fit in the shared memory. */
  readonly overflow: Uint8Array | undefined;
  readonly lines: number;
  readonly records: number;
}

/** What the main thread asks. `run` tells apart stages that are under way at the same time. */
export interface StageRequest {
  readonly run: number;
  /** Left out when the thread has it already. */
  readonly spec?: Stage["spec"];
  /** Left out when the run is over. The reply is then the stage's partial result. */
  readonly block?: SharedBlock;
}

/**
 * A stage's copy in another thread. It runs only blocks that need no report: one with an
 * error, a loss or a directive goes back to the original, which knows the line numbers and reports
 * in order. So threads cannot change the result.
 */
export class WorkerStage {
  stage: Stage;
  private readonly out = new ByteWriter();

  constructor(readonly spec: NonNullable<Stage["spec"]>) {
    this.stage = copyStage(spec);
  }

  /** Runs one block into the shared memory. Undefined means that the main thread must redo it. */
  attempt({ input, output, length, offset }: SharedBlock): BlockReply | undefined {
    const { stage, out } = this;
    const { spec } = stage;
    // Any line but the first will do: only that one may have a byte-order mark.
    const at = new Position(1);
    at.bytes = offset;
    out.length = 0;
    try {
      const block: Block = { bytes: input.subarray(0, length), form: "source", count: 0 };
      const { bytes, form } = stage.run(block, at, out);
      const overflow = bytes.length > output.length ? bytes.slice() : undefined;
      if (!overflow) output.set(bytes);
      const reply = { form, length: bytes.length, overflow, lines: at.lines - 1 };
      if (stage.spec === spec) return { ...reply, records: at.records };
    } catch {
      // The original meets the same problem, and reports it.
    }
    if (stage.spec !== spec) this.stage = copyStage(this.spec);
    return undefined;
  }
}

const runs = new Map<number, WorkerStage>();

/** In a worker thread: the reply to a request from `shareStage`. */
export function answerRequest({ run, spec, block }: StageRequest): unknown {
  if (spec) runs.set(run, new WorkerStage(spec));
  const copy = runs.get(run);
  if (block) return copy?.attempt(block);
  runs.delete(run);
  return copy?.stage.partialResult?.();
}
