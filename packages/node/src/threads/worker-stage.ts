import { ByteWriter } from "@fsonl/core/internal";
import { type Block, Position, type Stage } from "@fsonl/engine/internal";
import { copyStage } from "@fsonl/mapping/internal";

/** A block in shared memory, with room for what comes back. */
export interface SharedBlock {
  readonly input: Uint8Array;
  readonly output: Uint8Array;
  /** How much of `input` the block fills, and where in its source it starts. */
  readonly length: number;
  readonly offset: number;
}

/** What a copy of a stage made of a block. */
interface BlockReply {
  /** Its bytes are in the shared memory, if they fit. */
  readonly block: Block;
  readonly lines: number;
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
  stage = copyStage(this.spec);
  private readonly out = new ByteWriter();

  constructor(readonly spec: NonNullable<Stage["spec"]>) {}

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
      const { bytes: made, form } = stage.run(block, at, out);
      const room = made.length > output.length ? new Uint8Array(made.length) : output;
      room.set(made);
      const result = { bytes: room.subarray(0, made.length), form, count: at.records };
      if (stage.spec === spec) return { block: result, lines: at.lines - 1 };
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
