import { ByteWriter, Limit, Word } from "@fsonl/core/internal";
import { type Block, Flow, Position, type Stage } from "@fsonl/engine/internal";
import { FileError } from "../errors.js";
import type { Call, Pool, Thread } from "./pool.js";
import { type SharedBlock, type StageRequest, WorkerStage } from "./worker-stage.js";

/** Smaller blocks come from a pipe or the end of a file, and must not wait for later ones. */
const SMALLEST_SHARED = Limit.Block / 4;
const LARGEST_SHARED = Limit.Block * 2;

/** A thread has this many blocks in hand, so that it is not idle while the main one works. */
const THREAD_LOAD = 3;

/** How many more blocks the main thread may finish ahead of a slow one. */
const LEAD = 12;

/** After a block is handed back, more like it are likely, and this many are not shared. */
const BACK_OFF = 8;

const spareBlocks: SharedBlock[] = [];
let runs = 0;

/** A block that was started before the earlier ones were finished. */
interface Pending {
  readonly shared: SharedBlock;
  readonly call: Call;
  /** The state of the stage for which the block was done. */
  readonly spec: Stage["spec"];
}

/**
 * Runs a stage with the help of the pool. Each block goes to a thread that has room, or else is
 * done here. Results come out in order, and a block that is handed back is redone in its turn.
 */
export function* shareStage(pool: Pool, stage: Stage, blocks: Flow<Block>): Flow<Block> {
  const run = new SharedRun(pool, stage);
  let failure: { error: unknown } | undefined;
  // An error in reading ahead waits for the blocks before it, which may have an earlier one.
  function* untilError(): Flow<Block> {
    try {
      yield* blocks;
    } catch (error) {
      failure = { error };
    }
  }
  try {
    yield* Flow.flatMap(untilError(), (block) => run.add(block));
    yield* run.end(failure);
  } finally {
    run.release();
  }
}

class SharedRun {
  private readonly id = ++runs;
  private readonly at = new Position();
  private readonly out = new ByteWriter();
  private readonly queue: Pending[] = [];
  private readonly specs = new Map<Thread, Stage["spec"]>();
  /** The stage must see blocks in order, so the main thread works ahead on this copy. */
  private workerStage: WorkerStage | undefined;
  private offset = 0;
  private unshared = 0;

  constructor(
    private readonly pool: Pool,
    private readonly stage: Stage,
  ) {}

  *add(block: Block): Flow<Block> {
    const { pool, queue } = this;
    const { length } = block.bytes;
    const fits = block.form === "source" && length >= SMALLEST_SHARED && length <= LARGEST_SHARED;
    if (fits && this.stage.spec) pool.count(length);
    for (const thread of pool.threads) thread.poll();
    const isShared = fits && pool.threads.length > 0 && this.unshared-- <= 0 && this.stage.spec;
    const room = isShared ? THREAD_LOAD * pool.threads.length + LEAD : 0;
    while (queue.length > 0 && (queue[0].call.isDone || queue.length >= room)) yield* this.settle();

    const hasRoom = ({ isReady, load }: Thread) => isReady && load < THREAD_LOAD;
    const thread = isShared && pool.threads.find(hasRoom);
    if (thread || queue.length > 0) {
      const shared = { ...(spareBlocks.pop() ?? allocate()), length, offset: this.offset };
      shared.input.set(block.bytes);
      const call = thread ? this.send(thread, shared) : this.attempt(shared);
      queue.push({ shared, call, spec: this.stage.spec });
    } else yield this.runHere(block);
    this.offset += length;
  }

  *end(failure?: { error: unknown }): Flow<Block> {
    while (this.queue.length > 0) yield* this.settle();
    if (failure) throw this.at.locate(failure.error);

    this.stage.end?.(this.at);
    yield* this.stage.rest?.() ?? [];
    if (!this.stage.mergeResult) return;
    if (this.workerStage) this.stage.mergeResult(this.workerStage.stage.partialResult?.());
    for (const call of this.release()) {
      yield call.done;
      if (!call.reply) {
        const reason = "a worker thread died, probably for lack of memory";
        throw new FileError(reason, "try again with --jobs 1");
      }
      this.stage.mergeResult(call.reply);
    }
  }

  /** Tells the threads that the run is over. Each replies with its partial result. */
  release(): Call[] {
    const request: StageRequest = { run: this.id };
    const calls = Array.from(this.specs.keys(), (thread) => thread.call(request));
    this.specs.clear();
    return calls;
  }

  private send(thread: Thread, block: SharedBlock): Call {
    const spec = this.specs.get(thread) === this.stage.spec ? undefined : this.stage.spec;
    this.specs.set(thread, this.stage.spec);
    return thread.call({ run: this.id, spec, block } satisfies StageRequest);
  }

  private attempt(block: SharedBlock): Call {
    const { spec } = this.stage;
    if (spec && this.workerStage?.spec !== spec) this.workerStage = new WorkerStage(spec);
    return { isDone: true, reply: this.workerStage?.attempt(block), done: Promise.resolve() };
  }

  private runHere(block: Block): Block {
    this.out.length = 0;
    const result = this.stage.run(block, this.at, this.out);
    this.at.bytes += block.bytes.length;
    return result;
  }

  /** Finishes the oldest block. */
  private *settle(): Flow<Block> {
    const { at } = this;
    const { shared, call, spec } = this.queue.shift() as Pending;
    if (!call.isDone) yield call.done;
    const reply = call.reply as ReturnType<WorkerStage["attempt"]>;
    if (reply && spec && spec === this.stage.spec) {
      at.lines += reply.lines;
      at.records += reply.block.count;
      at.bytes += shared.length;
      yield reply.block;
    } else {
      this.unshared = BACK_OFF;
      const bytes = shared.input.subarray(0, shared.length);
      yield this.runHere({ bytes, form: "source", count: 0 });
    }
    spareBlocks.push(shared);
  }
}

function allocate(): SharedBlock {
  const share = (size: number) => new Uint8Array(new SharedArrayBuffer(size + Word.Slack));
  return { input: share(LARGEST_SHARED), output: share(LARGEST_SHARED * 2), length: 0, offset: 0 };
}
