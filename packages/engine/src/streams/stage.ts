import { ByteWriter, SpanError } from "@fsonl/core/internal";
import type { Options } from "../model/options.js";
import type { Block } from "./data.js";
import { type Flow, map } from "./flow.js";

/** How much of the input came before a block. */
export interface Position {
  lines: number;
  records: number;
  bytes: number;
}

/** Plain data from which another thread can build a stage that does the same. */
export interface StageSpec {
  readonly stage: string;
  readonly options: Options;
  readonly [setting: string]: unknown;
}

/** Work that goes block by block. */
export interface Stage {
  /** Set if other threads can share the work. It is a new object whenever the stage has changed. */
  readonly spec?: StageSpec;
  /** Moves the lines and records of `at` past the block. The result is `out`, or needs no copy. */
  run(block: Block, at: Position, out: ByteWriter): Block;
  /** For a stage that gathers instead of writing: what a copy has gathered, and taking that in. */
  partialResult?(): unknown;
  mergeResult?(partialResult: unknown): void;
  /** Are called after the last block. The second gives what the stage has held back. */
  end?(at: Position): void;
  rest?(): Block[];
}

export function startPosition(): Position {
  return { lines: 0, records: 0, bytes: 0 };
}

/** Runs a stage in this thread. */
export function* runStage(stage: Stage, blocks: Flow<Block>): Flow<Block> {
  const at = startPosition();
  const out = new ByteWriter();
  try {
    yield* map(blocks, (block) => runBlock(stage, block, at, out));
    stage.end?.(at);
    yield* stage.rest?.() ?? [];
  } catch (error) {
    throw locateSourceError(error, at);
  }
}

export function runBlock(stage: Stage, block: Block, at: Position, out: ByteWriter): Block {
  out.length = 0;
  const result = stage.run(block, at, out);
  at.bytes += block.bytes.length;
  return result;
}

/** A fault of the source, such as a line over the limit, is on the line after those it gave. */
export function locateSourceError(error: unknown, at: Pick<Position, "lines">): unknown {
  return error instanceof SpanError ? error.onLine(at.lines + 1) : error;
}
