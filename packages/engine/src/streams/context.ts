import { type Loss, Report } from "../model/losses.js";
import type { Options } from "../model/options.js";
import type { Block } from "./data.js";
import type { Flow } from "./flow.js";
import type { Stage } from "./stage.js";

/** What every step of one conversion shares. */
export interface Context {
  readonly options: Options;
  readonly report: Report;
  readonly platform: Platform;
  /** Set if the output is added to a log. */
  readonly log?: {
    /** The log's lines that may declare a type, at first and whenever someone else has changed them. */
    takeChange(): readonly string[] | undefined;
  };
  /** The other files and the environment variables that the input may read. */
  readonly access?: Pick<Options, "include" | "env">;
}

/** Turns bytes into text. Both methods return undefined for bytes that they cannot decode with certainty. */
export interface CharsetDecoder {
  /** Keeps a character that is cut off for the next call. */
  write(bytes: Uint8Array): string | undefined;
  end(): string | undefined;
  /** The hint for a decoding error, if this decoder may also reject valid text. */
  readonly hint?: string;
}

/** Keeps a stream's bytes so that they can be read again. */
export interface Spool {
  append(chunk: Uint8Array): void;
  /** All that was appended. A chunk is valid until the next is asked for. */
  read(): Flow<Uint8Array>;
  close(): void;
}

/** Bytes as they are stored, and perhaps a copy of them without their compression. */
export interface Stored {
  chunks(): Flow<Uint8Array>;
  unpacked?(again: boolean): Flow<Uint8Array>;
}

/** What differs between hosts. Node has files and threads; elsewhere it is `PORTABLE`. */
export interface Platform {
  createSpool(): Spool;
  /** The text of a feed, as UTF-8. `again` says that another reading will follow. */
  decode?(feed: Stored, again: boolean, context: Context): Flow<Uint8Array>;
  /** For an encoding other than UTF-8, by the name that `resolveEncoding` gives. */
  createDecoder?(encoding: string): CharsetDecoder | Promise<CharsetDecoder>;
  /** Decompresses through an external program such as `zstd`, if the host can run one. */
  unpack?(program: string, chunks: Flow<Uint8Array>): Flow<Uint8Array>;
  runStage(stage: Stage, blocks: Flow<Block>): Flow<Block>;
  /** The bytes of heap that a reader may fill, where the host can tell. */
  readonly heapSize: () => number;
}

/** The context for one pass over the data. A prepass gets a report of its own, so that no loss counts twice. */
export function contextFor(prepass: boolean, context: Context): Context {
  if (!prepass) return context;
  const { formats, file, onLoss } = context.report;
  // Tell the user of a skipped line at once, since the final pass may be a long way off.
  const reportSkipped = (loss: Loss) => loss.code === "line-skipped" && onLoss?.(loss);
  return {
    ...context,
    report: Object.assign(new Report(), { formats, file, onLoss: reportSkipped }),
  };
}
