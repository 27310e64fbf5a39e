import { Byte, ByteWriter, SpanError } from "@fsonl/core/internal";
import type { Options } from "../model/options.js";
import type { Block } from "./data.js";
import { Flow } from "./flow.js";

/** How much of the input came before a block. */
export class Position {
  records = 0;
  bytes = 0;

  constructor(public lines = 0) {}

  /** Puts an error from reading the input, such as a line over the size limit, on the first line not yet read. */
  locate(error: unknown): unknown {
    return error instanceof SpanError ? error.onLine(this.lines + 1) : error;
  }
}

/** Plain data from which another thread can build a stage that does the same. */
interface StageSpec {
  readonly stage: string;
  readonly options: Options;
  readonly [setting: string]: unknown;
}

/** Work that goes block by block. */
export interface Stage {
  /** Set if other threads can share the work. It is a new object whenever the stage has changed. */
  readonly spec?: StageSpec;
  /** Processes a block, and advances the lines and records of `at`. The result's bytes are those of `out`, or of the block itself. */
  run(block: Block, at: Position, out: ByteWriter): Block;
  /** For a stage that collects statistics: what a worker's copy of it has collected. */
  partialResult?(): unknown;
  /** Adds a worker's `partialResult` to this stage's own. */
  mergeResult?(partialResult: unknown): void;
  /** Called after the last block. */
  end?(at: Position): void;
  /** Called after `end`, for any output that the stage has held back. */
  rest?(): Block[];
}

/**
 * Runs a stage in this thread. With `keepsGoodLines`, what a block gave before an error is delivered
 * before the error is, since its consumer may want no more, or may be writing as records arrive.
 */
export function* runStage(stage: Stage, blocks: Flow<Block>, keepsGoodLines = false): Flow<Block> {
  const at = new Position();
  const out = new ByteWriter();
  try {
    yield* Flow.map(blocks, (block) => {
      const result = stage.run(block, at, out);
      at.bytes += block.bytes.length;
      out.length = 0;
      return result;
    });
    stage.end?.(at);
    yield* stage.rest?.() ?? [];
  } catch (error) {
    const bytes = out.peek().subarray(0, out.peek().lastIndexOf(Byte.LineFeed) + 1);
    if (keepsGoodLines && bytes.length > 0) yield { bytes, form: "annotated", count: 1 };
    throw at.locate(error);
  }
}
