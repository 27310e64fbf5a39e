import { Byte, type ByteWriter } from "@fsonl/core/internal";
import type { Block, Position } from "@fsonl/engine/internal";
import { Recent } from "../recent.js";
import type { Program } from "./builder.js";
import { type Kernel, loadKernel } from "./kernel.js";
import { Memory } from "./memory.js";

/** Less input does not pay for loading the kernel, and a smaller block not for copying its tables. */
const LEAST_INPUT = 2 ** 17;
const LEAST_BLOCK = 2 ** 10;

/** The bytes of lines that the general code does before the first program is made. */
const FIRST_LESSON = 2 ** 14;

/** Later ones are made at most this often for each byte of their tables, which bounds their cost. */
const LESSON_PER_BYTE = 2 ** 8;

/** While the kernel takes no line, it is asked ever less often: at last, once in this many bytes. */
const LONGEST_STRETCH = 2 ** 16;

/** A stage, as far as it works with the kernel. */
export interface Teacher {
  /** Whether a usual line of the block would now be done without any more ado. */
  isSteady(block: Block): boolean;
  /** A program for the lines that it knows by now. */
  teach(kernel: Kernel): Program;
  /** Is told of each type of which the kernel has taken an entry. */
  onTaken?(name: string): void;
}

/** Does some whole lines of a block, which are at `offset` in it, and moves the position past them. */
type General = (part: Block, offset: number) => void;

/** The programs of earlier inputs, by their keys. One is made when its key comes up again. */
const EARLIER = new Recent<{ uses: number; program?: Program }>();
const LARGEST_KEPT = 2 ** 15;

/** A callback of the user's may start a conversion in the middle of a block. */
let isBusy = false;

/** Gives a stage's usual lines to the kernel, and the others to its general code. */
export class Express {
  private program: Program | undefined = undefined;
  /** The program whose tables are in the kernel, with the block. */
  private running: Program | undefined = undefined;
  private lesson = FIRST_LESSON;
  /** How much more the general code does before the next program is made. */
  private due = FIRST_LESSON;
  private stretch = 0;

  constructor(private readonly teacher: Teacher) {}

  /** Drops the program, because lines have come to mean something else. */
  forget(): void {
    this.stop();
    this.program = undefined;
  }

  /** Says that all teachers with this key teach the same, so that even a short input may have a program. */
  recall(key: string): void {
    const earlier = EARLIER.get(key, () => ({ uses: 0 }));
    const kernel = ++earlier.uses === 2 && !isBusy ? loadKernel() : undefined;
    const program = kernel && this.compile(kernel);
    if (program && program.tables.length <= LARGEST_KEPT) earlier.program = program;
    this.program = earlier.program;
  }

  /** Does a block, in parts. */
  run(block: Block, at: Position, out: ByteWriter, general: General): void {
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
    general: General,
  ): void {
    const { bytes } = block;
    const { length } = bytes;
    const memory = new Uint8Array(kernel.memory.buffer);
    memory.set(bytes, Memory.Input);
    isBusy = true;
    try {
      for (let start = 0; start < length; ) {
        if (this.teacher.isSteady(block) && this.prepare(kernel, memory)) {
          const stop = kernel.run(Memory.Input + start, Memory.Input + length) - Memory.Input;
          at.lines += kernel.linesTaken();
          at.records += kernel.linesTaken();
          out.append(memory.subarray(Memory.Output, kernel.endOfOutput()));
          if (stop === length) return;
          this.stretch = stop > start ? 0 : Math.min(2 * this.stretch + 64, LONGEST_STRETCH);
          start = stop;
        } else this.stretch = Math.max(this.due, LEAST_BLOCK);
        const end = bytes.indexOf(Byte.LineFeed, start + this.stretch) + 1 || length;
        general({ ...block, bytes: bytes.subarray(start, end) }, start);
        this.due -= end - start;
        start = end;
      }
    } finally {
      this.stop();
      isBusy = false;
    }
  }

  /** Whether the kernel is ready for the next line. */
  private prepare(kernel: Kernel, memory: Uint8Array): boolean {
    if (this.due <= 0) this.learn(kernel);
    if (this.program && this.program !== this.running) {
      memory.set(this.program.tables, Memory.Tables);
      kernel.restart();
      this.running = this.program;
    }
    return this.program !== undefined;
  }

  private learn(kernel: Kernel): void {
    this.stop();
    this.program = this.compile(kernel);
    const size = this.program?.tables.length ?? Memory.Input;
    this.lesson = Math.min(2 * this.lesson, size * LESSON_PER_BYTE);
    this.due = this.lesson;
  }

  private compile(kernel: Kernel): Program | undefined {
    try {
      return this.teacher.teach(kernel);
    } catch (error) {
      // That is how the kernel says that its tables are full.
      if ((error as Error).name === "RuntimeError") return undefined;
      throw error;
    }
  }

  private stop(): void {
    this.running?.collect?.();
    for (const name of this.running?.namesTaken?.() ?? []) this.teacher.onTaken?.(name);
    this.running = undefined;
  }
}
