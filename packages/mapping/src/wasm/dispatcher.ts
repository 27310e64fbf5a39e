import { Byte, type ByteWriter } from "@fsonl/core/internal";
import type { Block, Position } from "@fsonl/engine/internal";
import { BoundedCache } from "../cache.js";
import { isUtf8, type Kernel, loadKernel } from "./kernel.js";
import { Memory } from "./memory.js";
import { KernelTables } from "./tables.js";

/** Less input does not pay for loading the kernel, and a smaller block not for copying its tables. */
const LEAST_INPUT = 2 ** 17;
const LEAST_BLOCK = 2 ** 10;
const LARGEST_BLOCK = Memory.InputEnd - Memory.Input;

/** The general code takes this many bytes, and learns from them, before the first tables are compiled. */
const FIRST_COMPILE_AFTER = 2 ** 14;

/** Larger tables are recompiled less often, so that compiling stays a small share of the time. */
const RECOMPILE_BYTES_PER_TABLE_BYTE = 2 ** 8;

/** While the kernel keeps refusing lines it is tried less and less, down to once in this many bytes. */
const MAX_BACKOFF = 2 ** 16;

/** What the dispatcher needs of a stage. */
export interface KernelClient {
  /** False while the stage has to see every line itself, as when comments wait for a record. */
  canUseKernel(block: Block): boolean;
  /** Describes the kinds of line that the stage has met so far. */
  readonly fillTables: (tables: KernelTables) => void;
  /** Takes the counts while the tables are still in the kernel. */
  collect?(tables: KernelTables): void;
}

/** Tables by schema. They are compiled when a second file has that schema. */
const CACHED_TABLES = new BoundedCache<{ uses: number; tables?: KernelTables }>();
const LARGEST_KEPT = 2 ** 15;

/** A callback of the user's may start a conversion in the middle of a block. */
let isBusy = false;

/** Gives a stage's usual lines to the kernel, and the others to its general code. */
export class KernelDispatcher {
  private tables: KernelTables | undefined = undefined;
  /** The tables that are in the kernel's memory now. */
  private running: KernelTables | undefined = undefined;
  private recompileAfter = FIRST_COMPILE_AFTER;
  private bytesToRecompile = FIRST_COMPILE_AFTER;
  private backoff = 0;

  constructor(private readonly client: KernelClient) {}

  /** Compiles tables for later inputs, unless they would be too large to keep. */
  static compileToKeep(fill: (tables: KernelTables) => void): KernelTables | undefined {
    const kernel = isBusy ? undefined : loadKernel();
    const tables = kernel && compile(kernel, fill);
    return tables && tables.bytes.length <= LARGEST_KEPT ? tables : undefined;
  }

  /** The kernel's output for a small text, if it takes every line. That and its counts stay until it runs again. */
  static runAllLines(tables: KernelTables | undefined, lines: Uint8Array) {
    const kernel = isBusy || lines.length > LARGEST_BLOCK ? undefined : loadKernel();
    if (!kernel || !tables || lines.at(-1) !== Byte.LineFeed || !isUtf8(lines)) return undefined;
    const memory = new Uint8Array(kernel.memory.buffer);
    const end = Memory.Input + lines.length;
    memory.set(lines, Memory.Input);
    memory.set(tables.bytes, Memory.Tables);
    kernel.restart();
    if (kernel.run(Memory.Input, end) !== end) return undefined;
    return {
      bytes: memory.subarray(Memory.Output, kernel.endOfOutput()),
      count: kernel.linesTaken(),
    };
  }

  /** Drops the tables, because a directive has changed what lines mean. */
  dropTables(): void {
    const size = this.tables?.bytes.length ?? Number.POSITIVE_INFINITY;
    this.stop();
    this.tables = undefined;
    // Directives in the middle of a log must not keep the kernel out for long.
    this.bytesToRecompile = Math.min(this.bytesToRecompile, FIRST_COMPILE_AFTER + 16 * size);
  }

  /** Reuses the tables compiled for an earlier file with this schema, so that even a small file gains. */
  reuseTables(key: string): void {
    const earlier = CACHED_TABLES.get(key, () => ({ uses: 0 }));
    if (++earlier.uses === 2)
      earlier.tables = KernelDispatcher.compileToKeep(this.client.fillTables);
    this.tables = earlier.tables;
  }

  /** Runs the kernel on a block, and yields the lines that the general code has to take in between. */
  *run(block: Block, at: Position, out: ByteWriter): Generator<Block> {
    const { length } = block.bytes;
    const pays = this.tables !== undefined || at.bytes + length >= LEAST_INPUT;
    const kernel = length >= LEAST_BLOCK && pays && !isBusy ? loadKernel() : undefined;
    if (!kernel || (block.form !== "json" && length > LARGEST_BLOCK) || !isUtf8(block.bytes)) {
      yield block;
      return;
    }
    for (let start = 0, end = 0; start < length; start = end) {
      end = block.bytes.lastIndexOf(Byte.LineFeed, start + LARGEST_BLOCK - 1) + 1;
      if (end <= start || length - start <= LARGEST_BLOCK) end = length;
      const part = { ...block, bytes: block.bytes.subarray(start, end) };
      if (end - start > LARGEST_BLOCK) yield part;
      else yield* this.share(kernel, part, at, out);
    }
  }

  private *share(kernel: Kernel, block: Block, at: Position, out: ByteWriter): Generator<Block> {
    const { bytes } = block;
    const { length } = bytes;
    const memory = new Uint8Array(kernel.memory.buffer);
    memory.set(bytes, Memory.Input);
    isBusy = true;
    try {
      for (let start = 0; start < length; ) {
        if (this.client.canUseKernel(block) && this.prepare(kernel, memory)) {
          const stop = kernel.run(Memory.Input + start, Memory.Input + length) - Memory.Input;
          at.lines += kernel.linesTaken();
          at.records += kernel.linesTaken();
          out.append(memory.subarray(Memory.Output, kernel.endOfOutput()));
          if (stop === length) return;
          this.backoff = stop > start ? 0 : Math.min(2 * this.backoff + 64, MAX_BACKOFF);
          start = stop;
        } else this.backoff = Math.max(this.bytesToRecompile, LEAST_BLOCK);
        const end = bytes.indexOf(Byte.LineFeed, start + this.backoff) + 1 || length;
        yield { ...block, bytes: bytes.subarray(start, end) };
        this.bytesToRecompile -= end - start;
        start = end;
      }
    } finally {
      this.stop();
      isBusy = false;
    }
  }

  /** Whether the kernel is ready for the next line. */
  private prepare(kernel: Kernel, memory: Uint8Array): boolean {
    if (this.bytesToRecompile <= 0) this.recompile(kernel);
    if (this.tables && this.tables !== this.running) {
      memory.set(this.tables.bytes, Memory.Tables);
      kernel.restart();
      this.running = this.tables;
    }
    return this.tables !== undefined;
  }

  private recompile(kernel: Kernel): void {
    this.stop();
    this.tables = compile(kernel, this.client.fillTables);
    const size = this.tables?.bytes.length ?? Memory.Input;
    this.recompileAfter = Math.min(2 * this.recompileAfter, size * RECOMPILE_BYTES_PER_TABLE_BYTE);
    this.bytesToRecompile = this.recompileAfter;
  }

  private stop(): void {
    if (this.running) this.client.collect?.(this.running);
    this.running = undefined;
  }
}

function compile(kernel: Kernel, fill: (tables: KernelTables) => void): KernelTables | undefined {
  try {
    const tables = new KernelTables(kernel);
    fill(tables);
    return tables;
  } catch (error) {
    // The tables are full.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
