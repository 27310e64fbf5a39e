import {
  type Block,
  type Flow,
  type Pause,
  placeSourceFault,
  pull,
  type Recipe,
  runBlock,
  type Stage,
  startPosition,
  type Task,
} from "@fsonl/convert/internal";
import { BLOCK_SIZE, ByteWriter } from "@fsonl/core/internal";
import { Refusal } from "../messages/problem.js";
import type { BlockReply, Tray } from "./messages.js";
import type { Call, Pool, Thread } from "./pool.js";

/** Smaller blocks come from a pipe or the end of a file, and must not wait for later ones. */
const SMALLEST_SHARED = BLOCK_SIZE / 4;
const LARGEST_SHARED = BLOCK_SIZE * 2;
/** Room past the text, which scanners need in order to read by words. */
const SLACK = 64;

/** A thread has this many blocks in hand, so that it is not idle while the main one works. */
const THREAD_LOAD = 3;

const spareTrays: Tray[] = [];
let runs = 0;

/** A block that has been read ahead, and is either with a thread or waiting for this one. */
interface Pending {
  readonly tray: Tray;
  readonly length: number;
  readonly call: Call | undefined;
}

/**
 * Runs a stage with the help of the pool. Blocks are read ahead and go to any thread that has room;
 * the main thread does the others in their turn, and those that a thread hands back.
 */
export function* shareStage(pool: Pool, stage: Stage, blocks: Flow<Block>): Flow<Block> {
  const run = new SharedRun(pool, stage);
  const source = blocks[Symbol.iterator]();
  try {
    for (let block = yield* run.next(source); block; block = yield* run.next(source)) {
      yield* run.add(block);
    }
    yield* run.end();
  } finally {
    source.return?.();
    run.release();
  }
}

class SharedRun {
  private readonly id = ++runs;
  private readonly at = startPosition();
  private readonly out = new ByteWriter();
  private readonly queue: Pending[] = [];
  private readonly recipes = new Map<Thread, Recipe | undefined>();
  private offset = 0;
  private failure: { error: unknown } | undefined;

  constructor(
    private readonly pool: Pool,
    private readonly stage: Stage,
  ) {}

  /** An error in reading ahead waits until the blocks before it are done: they may have an earlier one. */
  *next(source: Iterator<Block | Pause>): Task<Block | undefined> {
    try {
      return yield* pull(source);
    } catch (error) {
      this.failure = { error };
      return undefined;
    }
  }

  *add(block: Block): Flow<Block> {
    const { pool, queue } = this;
    const { length } = block.bytes;
    const isShareable =
      block.form === "source" && length >= SMALLEST_SHARED && length <= LARGEST_SHARED;
    if (isShareable) pool.expect(length);
    for (const thread of pool.threads) thread.poll();
    if (isShareable && pool.threads.some((thread) => thread.isReady)) {
      queue.push(this.dispatch(block.bytes));
      if (queue.length > THREAD_LOAD * (pool.threads.length + 1)) yield* this.settle();
    } else {
      while (queue.length > 0) yield* this.settle();
      yield runBlock(this.stage, block, this.at, this.out);
    }
    this.offset += length;
  }

  *end(): Flow<Block> {
    while (this.queue.length > 0) yield* this.settle();
    if (this.failure) throw placeSourceFault(this.failure.error, this.at);
    if (!this.stage.absorb) return;
    for (const call of this.release()) {
      yield call.done;
      if (!call.reply) {
        throw new Refusal(
          "a worker thread died, probably for lack of memory",
          "try again with --jobs 1",
        );
      }
      this.stage.absorb(call.reply);
    }
  }

  /** Tells the threads that the run is over. Each replies with its findings. */
  release(): Call[] {
    const calls = Array.from(this.recipes.keys(), (thread) =>
      thread.call({ kind: "finish", run: this.id }),
    );
    this.recipes.clear();
    return calls;
  }

  private dispatch(bytes: Uint8Array): Pending {
    const { length } = bytes;
    const tray = spareTrays.pop() ?? createTray();
    tray.input.set(bytes);
    const thread = this.pool.threads.find(({ isReady, load }) => isReady && load < THREAD_LOAD);
    if (!thread) return { tray, length, call: undefined };
    const recipe = this.recipes.get(thread) === this.stage.recipe ? undefined : this.stage.recipe;
    this.recipes.set(thread, this.stage.recipe);
    return {
      tray,
      length,
      call: thread.call({ kind: "block", run: this.id, recipe, tray, length, offset: this.offset }),
    };
  }

  /** Finishes the oldest block. */
  private *settle(): Flow<Block> {
    const { at } = this;
    const { tray, length, call } = this.queue.shift() as Pending;
    if (call && !call.isDone) yield call.done;
    const reply = call?.reply as BlockReply | undefined;
    if (reply) {
      at.lines += reply.lines;
      at.records += reply.records;
      at.bytes += length;
      yield {
        bytes: reply.overflow ?? tray.output.subarray(0, reply.length),
        form: reply.form,
        count: reply.records,
      };
    } else {
      yield runBlock(
        this.stage,
        { bytes: tray.input.subarray(0, length), form: "source", count: 0 },
        at,
        this.out,
      );
    }
    spareTrays.push(tray);
  }
}

function createTray(): Tray {
  const share = (size: number) => new Uint8Array(new SharedArrayBuffer(size + SLACK));
  return { input: share(LARGEST_SHARED), output: share(LARGEST_SHARED * 2) };
}
