import { FsonlError } from "@fsonl/core";
import { Limit } from "@fsonl/core/internal";
import { type Condition, parseCondition } from "../model/condition.js";
import { type Loss, Report } from "../model/losses.js";
import type { Options } from "../model/options.js";
import { datetimeKind } from "../model/rfc3339.js";
import type { Block } from "./data.js";
import type { Flow } from "./flow.js";
import { runStage, type Stage } from "./stage.js";

/** Turns bytes into text. Both methods return undefined for bytes that they cannot decode with certainty. */
export interface CharsetDecoder {
  /** Keeps a character that is cut off for the next call. */
  write(bytes: Uint8Array): string | undefined;
  end(): string | undefined;
  /** The hint for a decoding error, if this decoder may also reject valid text. */
  readonly hint?: string;
}

/** What is needed of a stream of Node's zlib, or of one that passes for it. */
export interface FilterStream {
  readonly bytesWritten: number;
  write(chunk: Uint8Array, done: (error?: Error | null) => void): unknown;
  read(): Uint8Array | null;
  end(): unknown;
  destroy(): unknown;
  on(event: string, listener: (error: Error) => void): unknown;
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
  /** For an encoding of which the runtime lacks a part, by the name that `resolveEncoding` gives. */
  loadDecoder?(encoding: string): Promise<CharsetDecoder> | undefined;
  /** Starts a program such as `zstd`, to unpack with it. */
  readonly startProgram?: (program: string) => FilterStream;
  runStage(stage: Stage, blocks: Flow<Block>): Flow<Block>;
  /** The bytes of heap that a reader may fill, where the host can tell. */
  readonly heapSize: () => number;
}

const PORTABLE: Platform = {
  createSpool() {
    const chunks: Uint8Array[] = [];
    return { append: (chunk) => void chunks.push(chunk.slice()), read: () => chunks, close() {} };
  },
  runStage,
  heapSize: () => Number.POSITIVE_INFINITY,
};

/** What every step of one conversion shares. */
export class Context {
  constructor(
    readonly options: Options,
    readonly report: Report = new Report(),
    readonly platform: Platform = PORTABLE,
    /** The other files and the environment variables that the input may read. */
    readonly access?: Pick<Options, "include" | "env">,
    /** Set if the output is added to a log. */
    readonly log?: {
      /** The log's lines that may declare a type, at first and whenever someone else has changed them. */
      takeChange(): readonly string[] | undefined;
    },
  ) {}

  /** The most bytes that one record or document may have. */
  get maxSize(): number {
    return this.options.maxSize ?? Limit.Size;
  }

  /** The tests of the option `where`. */
  get conditions(): Condition[] {
    return (this.options.where ?? []).map(parseCondition);
  }

  /** Whether a string is to be written as a datetime. Python's readers refuse leap seconds and the year 0. */
  infersDatetime(text: string): boolean {
    return Boolean(this.options.inferDates && datetimeKind(text) && !/^0000|:\d\d:60/.test(text));
  }

  /** A copy in which some parts are replaced. The given `options` are added to those that it has. */
  with(
    parts: Partial<Pick<Context, "options" | "report" | "platform" | "access" | "log">>,
  ): Context {
    const { report, platform, access, log } = { ...this, ...parts };
    const options = parts.options ? { ...this.options, ...parts.options } : this.options;
    return new Context(options, report, platform, access, log);
  }

  /** The context for one pass over the data. A prepass gets a report of its own, so that no loss counts twice. */
  forPass(prepass: boolean): Context {
    if (!prepass) return this;
    const { formats, file, onLoss } = this.report;
    // Tell the user of a skipped line at once, since the final pass may be a long way off.
    const reportSkipped = (loss: Loss) => loss.code === "line-skipped" && onLoss?.(loss);
    const report = Object.assign(new Report(), { formats, file, onLoss: reportSkipped });
    return new Context(this.options, report, this.platform, this.access, this.log);
  }

  /**
   * Refuses work that needs more bytes of heap than there are, since running out cannot be caught.
   * Bytes and tapes are outside the heap; strings, maps and the libraries' trees are inside it.
   */
  checkHeap(needed: number, what: string, line?: number): void {
    // Asking for the heap size is slow, and a small need always fits.
    if (needed < 2 ** 24 || needed < this.platform.heapSize()) return;
    const limit = `${Math.round(this.platform.heapSize() / 2 ** 20)} MiB`;
    const reason = `${what} needs more than the ${limit} that the heap limit leaves`;
    const hint = "split it, or raise the limit with NODE_OPTIONS=--max-old-space-size=MEGABYTES";
    throw new FsonlError("limit_error", reason, { line, hint });
  }
}
