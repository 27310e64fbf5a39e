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
  /** What the input may read beside itself. */
  readonly access?: Pick<Options, "include" | "env">;
}

/** Turns bytes into text. Both methods give nothing for bytes that they cannot vouch for. */
export interface CharsetDecoder {
  /** Keeps a character that is cut off for the next call. */
  write(bytes: Uint8Array): string | undefined;
  end(): string | undefined;
  /** The way out of a refusal, where valid text may be refused too. */
  readonly hint?: string;
}

/** Keeps a stream's bytes so that they can be read again. */
export interface Spool {
  append(chunk: Uint8Array): void;
  /** All that was appended. A chunk is valid until the next is asked for. */
  read(): Flow<Uint8Array>;
  close(): void;
}

/** What differs between hosts. Node has files and threads; elsewhere it is `PORTABLE`. */
export interface Platform {
  createSpool(): Spool;
  /** For an encoding other than UTF-8, by the name that `resolveEncoding` gives. */
  createDecoder(encoding: string): CharsetDecoder | Promise<CharsetDecoder>;
  /** Where the host can run it: the output of a program that unpacks, such as `zstd`. */
  unpack?(program: string, chunks: Flow<Uint8Array>): Flow<Uint8Array>;
  runStage(stage: Stage, blocks: Flow<Block>): Flow<Block>;
  /** The bytes of heap that a reader may fill, where the host can tell. */
  readonly heapSize: () => number;
}

/** The context for one reading of the data: a rehearsal's losses go nowhere. */
export function contextFor(prepass: boolean, context: Context): Context {
  if (!prepass) return context;
  const { formats, file, onLoss } = context.report;
  // A line that is skipped now will be skipped in the real reading too, which may be long in coming.
  const reportSkipped = (loss: Loss) => loss.code === "line-skipped" && onLoss?.(loss);
  return {
    ...context,
    report: Object.assign(new Report(), { formats, file, onLoss: reportSkipped }),
  };
}
