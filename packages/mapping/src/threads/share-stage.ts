import { FsonlError } from "@fsonl/core";
import { BLOCK_SIZE, ByteWriter } from "@fsonl/core/internal";
import {
  type Block,
  type Flow,
  locateSourceError,
  type Pause,
  pull,
  runBlock,
  type Stage,
  type StageSpec,
  startPosition,
  type Task,
} from "@fsonl/engine/internal";
import { WorkerStage } from "../worker-stage.js";
import type { Call, Pool, Thread } from "./protocol.js";
import {
  type BlockReply,
  createBuffers,
  LARGEST_SHARED,
  runIntoBuffers,
  type SharedBuffers,
} from "./shared-buffers.js";

/** Smaller blocks come from a pipe or the end of a file, and must not wait for later ones. */
const SMALLEST_SHARED = BLOCK_SIZE / 4;

/** A thread has this many blocks in hand, so that it is not idle while the main one works. */
const THREAD_LOAD = 3;

/** How many more blocks the main thread may finish ahead of a slow one. */
const LEAD = 12;

/** After a block is handed back, more like it are likely, and this many are not shared. */
const BACK_OFF = 8;

const spareBuffers: SharedBuffers[] = [];
let runs = 0;

/** A block that was started before the earlier ones were finished. */
interface Pending {
  readonly buffers: SharedBuffers;
  readonly length: number;
  readonly call: Call;
  /** The state of the stage for which the block was done. */
  readonly spec: StageSpec | undefined;
}

/**
 * Runs a stage with the help of the pool. Each block goes to a thread that has room, or else is
 * done here. Results come out in order, and a block that is handed back is redone in its turn.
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
  private readonly specs = new Map<Thread, StageSpec | undefined>();
  /** The stage must see blocks in order, so the main thread works ahead on this copy. */
  private workerStage: WorkerStage | undefined;
  private offset = 0;
  private unshared = 0;
  private failure: { error: unknown } | undefined;

  constructor(
    private readonly pool: Pool,
    private readonly stage: Stage,
  ) {}

  /** An error in reading ahead waits for the blocks before it, which may have an earlier one. */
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
    const fits = block.form === "source" && length >= SMALLEST_SHARED && length <= LARGEST_SHARED;
    if (fits && this.stage.spec) pool.count(length);
    for (const thread of pool.threads) thread.poll();
    const isShared = fits && pool.threads.length > 0 && this.unshared-- <= 0 && this.stage.spec;
    const room = isShared ? THREAD_LOAD * pool.threads.length + LEAD : 0;
    while (queue.length > 0 && (queue[0].call.isDone || queue.length >= room)) yield* this.settle();

    const thread = pool.threads.find(
      ({ isReady, load }) => room > 0 && isReady && load < THREAD_LOAD,
    );
    if (thread || queue.length > 0) {
      const buffers = spareBuffers.pop() ?? createBuffers();
      queue.push({
        buffers,
        length,
        spec: this.stage.spec,
        call: thread ? this.send(thread, block.bytes, buffers) : this.attempt(block.bytes, buffers),
      });
    } else yield runBlock(this.stage, block, this.at, this.out);
    this.offset += length;
  }

  *end(): Flow<Block> {
    while (this.queue.length > 0) yield* this.settle();
    if (this.failure) throw locateSourceError(this.failure.error, this.at);
    this.stage.end?.(this.at);
    yield* this.stage.rest?.() ?? [];
    if (!this.stage.mergeResult) return;
    if (this.workerStage) this.stage.mergeResult(this.workerStage.partialResult());
    for (const call of this.release()) {
      yield call.done;
      if (!call.reply) {
        const reason = "a worker thread died, probably for lack of memory";
        throw new FsonlError("file_error", reason, { hint: "try again with --jobs 1" });
      }
      this.stage.mergeResult(call.reply);
    }
  }

  /** Tells the threads that the run is over. Each replies with its partial result. */
  release(): Call[] {
    const calls = Array.from(this.specs.keys(), (thread) =>
      thread.call({ kind: "finish", run: this.id }),
    );
    this.specs.clear();
    return calls;
  }

  private send(thread: Thread, bytes: Uint8Array, buffers: SharedBuffers): Call {
    buffers.input.set(bytes);
    const spec = this.specs.get(thread) === this.stage.spec ? undefined : this.stage.spec;
    this.specs.set(thread, this.stage.spec);
    return thread.call({
      kind: "block",
      run: this.id,
      spec,
      buffers,
      length: bytes.length,
      offset: this.offset,
    });
  }

  private attempt(bytes: Uint8Array, buffers: SharedBuffers): Call {
    const { spec } = this.stage;
    if (spec && this.workerStage?.spec !== spec) this.workerStage = new WorkerStage(spec);
    const reply = this.workerStage && runIntoBuffers(this.workerStage, bytes, this.offset, buffers);
    // A directive in an earlier block may yet make the result out of date.
    if (!reply || !this.stage.mergeResult) buffers.input.set(bytes);
    return { isDone: true, reply, done: Promise.resolve() };
  }

  /** Finishes the oldest block. */
  private *settle(): Flow<Block> {
    const { at } = this;
    const { buffers, length, call, spec } = this.queue.shift() as Pending;
    if (!call.isDone) yield call.done;
    const reply = call.reply as BlockReply | undefined;
    if (reply && spec && spec === this.stage.spec) {
      at.lines += reply.lines;
      at.records += reply.records;
      at.bytes += length;
      yield {
        bytes: reply.overflow ?? buffers.output.subarray(0, reply.length),
        form: reply.form,
        count: reply.records,
      };
    } else {
      this.unshared = BACK_OFF;
      yield runBlock(
        this.stage,
        { bytes: buffers.input.subarray(0, length), form: "source", count: 0 },
        at,
        this.out,
      );
    }
    spareBuffers.push(buffers);
  }
}
