import { Byte } from "@fsonl/core/internal";
import type { Flow } from "./flow.js";

/** A list of records, a stream of several documents, or one value. */
export type Shape = "list" | "documents" | "document";

/** Whole lines of the model. The bytes are valid until the next block is asked for. */
export interface Block {
  readonly bytes: Uint8Array;
  /**
   * `source`: lines as they stand in the input, which their consumer validates as it scans them.
   * `model`: valid and compact. `json`: the same, and known to hold nothing but JSON.
   * `annotated`: the same as `model`, but it may have comments and tags.
   */
  readonly form: "source" | "model" | "json" | "annotated";
  /** The number of records, where a stage has counted them. A `json` block always has it. */
  readonly count: number;
  /** Set if the reader has left only the records that pass `where`. */
  readonly isPicked?: boolean;
  /** If it has left some out: the index in the input of each record that may have a loss, by its offset. */
  readonly indexes?: ReadonlyMap<number, number>;
  /** Set on an empty block that marks the start of the next joined input. Lines and records count from 0 again. */
  readonly begins?: Shape;
}

/** What a reader gives and a writer takes. */
export interface Data {
  readonly shape: Shape;
  /** False for a list whose records stand one after another in the input, and not in an array. */
  readonly isArray?: boolean;
  /**
   * The records from the start. Any number of prepasses, which report no losses, may come before
   * the one final pass.
   */
  blocks(prepass: boolean): Flow<Block>;
  /**
   * If all records have the same keys in the same order: a few lines of the model that have those
   * too, and under each just the same kinds of value. They spare inference a pass.
   */
  examples?(): Uint8Array | undefined;
}

/** Data in memory is handed out in small blocks, because a writer allocates a buffer as large as its block. */
const HELD_BLOCK_SIZE = 2 ** 18;

export const Data = {
  /** Data that is already in memory. */
  hold(shape: Shape, bytes: Uint8Array, form: Block["form"] = "model"): Data {
    function* blocks(): Flow<Block> {
      for (let start = 0, end = 0; start < bytes.length; start = end) {
        end = bytes.indexOf(Byte.LineFeed, start + HELD_BLOCK_SIZE) + 1 || bytes.length;
        yield { bytes: bytes.subarray(start, end), form, count: 0 };
      }
    }
    return { shape, blocks };
  },
};
