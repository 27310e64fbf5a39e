import { Byte, type ByteWriter } from "@fsonl/core/internal";
import type { Block, Position } from "@fsonl/engine/internal";
import { BoundedCache } from "../cache.js";
import { type Kernel, loadKernel } from "./kernel.js";
import { Memory } from "./memory.js";
import type { KernelTables } from "./table-builder.js";

/** Less input does not pay for loading the kernel, and a smaller block not for copying its tables. */
const LEAST_INPUT = 2 ** 17;
const LEAST_BLOCK = 2 ** 10;

/** The bytes of lines that the general code does before the first program is made. */
const FIRST_COMPILE_AFTER = 2 ** 14;

/** Later ones are made at most this often for each byte of their tables, which bounds their cost. */
const RECOMPILE_BYTES_PER_TABLE_BYTE = 2 ** 8;

/** While the kernel takes no line, it is asked ever less often: at last, once in this many bytes. */
const MAX_BACKOFF = 2 ** 16;

/** A stage, as far as it works with the kernel. */
export interface KernelClient {
  /** Whether a usual line of the block would now be done without any more ado. */
  canUseKernel(block: Block): boolean;
  /** A program for the lines that it knows by now. */
  compileTables(kernel: Kernel): KernelTables;
  /** Is told of each type of which the kernel has taken an entry. */
  onTaken?(name: string): void;
}

/** Does some whole lines of a block, which are at `offset` in it, and moves the position past them. */
type GeneralCode = (part: Block, offset: number) => void;

/** The programs of earlier inputs, by their keys. One is made when its key comes up again. */
const CACHED_TABLES = new BoundedCache<{ uses: number; program?: KernelTables }>();
const LARGEST_KEPT = 2 ** 15;

/** A callback of the user's may start a conversion in the middle of a block. */
let isBusy = false;

/** Gives a stage's usual lines to the kernel, and the others to its general code. */
export class KernelDispatcher {
  private program: KernelTables | undefined = undefined;
  /** The program whose tables are in the kernel, with the block. */
  private running: KernelTables | undefined = undefined;
  private recompileAfter = FIRST_COMPILE_AFTER;
  /** How much more the general code does before the next program is made. */
  private bytesToRecompile = FIRST_COMPILE_AFTER;
  private backoff = 0;

  constructor(private readonly client: KernelClient) {}

  /** Drops the program, because lines have come to mean something else. */
  dropTables(): void {
    this.stop();
    this.program = undefined;
  }

  /** Says that all teachers with this key teach the same, so that even a short input may have a program. */
  reuseTables(key: string): void {
    const earlier = CACHED_TABLES.get(key, () => ({ uses: 0 }));
    const kernel = ++earlier.uses === 2 && !isBusy ? loadKernel() : undefined;
    const program = kernel && this.compile(kernel);
    if (program && program.tables.length <= LARGEST_KEPT) earlier.program = program;
    this.program = earlier.program;
  }

  /** Does a block, in parts. */
  run(block: Block, at: Position, out: ByteWriter, general: GeneralCode): void {
    const { length } = block.bytes;
    const fits = length >= LEAST_BLOCK && length <= Memory.InputEnd - Memory.Input;
    const pays = this.program !== undefined || at.bytes + length >= LEAST_INPUT;
    const kernel = fits && pays && !isBusy ? loadKernel() : undefined;
    if (kernel) this.share(kernel, block, at, out, general);
    else general(block, 0);
  }

  private share(
    kernel: Kernel,
    block: Block,
    at: Position,
    out: ByteWriter,
    general: GeneralCode,
  ): void {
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
        general({ ...block, bytes: bytes.subarray(start, end) }, start);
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
    if (this.program && this.program !== this.running) {
      memory.set(this.program.tables, Memory.Tables);
      kernel.restart();
      this.running = this.program;
    }
    return this.program !== undefined;
  }

  private recompile(kernel: Kernel): void {
    this.stop();
    this.program = this.compile(kernel);
    const size = this.program?.tables.length ?? Memory.Input;
    this.recompileAfter = Math.min(2 * this.recompileAfter, size * RECOMPILE_BYTES_PER_TABLE_BYTE);
    this.bytesToRecompile = this.recompileAfter;
  }

  private compile(kernel: Kernel): KernelTables | undefined {
    try {
      return this.client.compileTables(kernel);
    } catch (error) {
      // That is how the kernel says that its tables are full.
      if ((error as Error).name === "RuntimeError") return undefined;
      throw error;
    }
  }

  private stop(): void {
    this.running?.collect?.();
    for (const name of this.running?.namesTaken?.() ?? []) this.client.onTaken?.(name);
    this.running = undefined;
  }
}
