import { type ByteWriter, Kind, type Tape } from "@fsonl/core/internal";
import {
  type Block,
  type Context,
  type Position,
  Records,
  type Stage,
} from "@fsonl/engine/internal";
import { checkHeapForTypes } from "../heap.js";
import { KernelDispatcher } from "../wasm/dispatcher.js";
import { ObjectObserver, StatsBudget, ValueObserver } from "./observers.js";
import { addStats, giveUp, MAX_KEYS, MAX_TYPES, type SchemaStats } from "./stats.js";
import { type AddCounts, describeStats } from "./stats-tables.js";
import { TagMap } from "./tag-map.js";

interface PartialStats {
  readonly stats: SchemaStats;
  readonly budget: Pick<StatsBudget, "spent" | "overflowed">;
}

/** The stage that reads every record and gathers statistics of its keys and values. */
export class StatsStage implements Stage {
  spec: Stage["spec"];
  private readonly records: Records;
  private readonly budget = new StatsBudget();
  private readonly types: TagMap<ObjectObserver>;
  private whole: ValueObserver | undefined;
  private readonly absorbed: PartialStats[] = [];
  private readonly dispatcher: KernelDispatcher;

  /** `tag` is a key as typed, in its quotes. */
  constructor(
    tag: string | null,
    private readonly context: Context,
  ) {
    this.records = new Records(context);
    this.types = new TagMap(tag);
    let addCounts: AddCounts;
    this.dispatcher = new KernelDispatcher({
      canUseKernel: (block) => this.records.isUnannotated(block),
      fillTables: (tables) => {
        addCounts = describeStats(tables, this.partialResult().stats, tag);
      },
      collect: () => addCounts(this.partialResult().stats),
    });
    // A block with a skipped line would be counted twice: in part by a copy, and then here.
    if (!context.options.skipInvalid) {
      this.spec = { stage: "infer", tag, options: context.options };
    }
  }

  run(block: Block, at: Position, out: ByteWriter): Block {
    const { records } = this;
    const before = at.records;
    for (const part of this.dispatcher.run(block, at, out)) {
      this.budget.offset = at.bytes + part.bytes.byteOffset - block.bytes.byteOffset;
      records.each(part, at, out, (root) => this.observe(records.tape, root));
    }
    checkHeapForTypes(this.context, this.budget.keys);
    return { bytes: out.peek(), form: "json", count: at.records - before };
  }

  end(at: Position): void {
    this.records.end(at);
  }

  partialResult(): PartialStats {
    return { stats: { types: this.types.all, whole: this.whole }, budget: this.budget };
  }

  mergeResult(partialResult: PartialStats): void {
    this.absorbed.push(partialResult);
  }

  /**
   * The statistics of the whole input. Nothing if threads shared the work and a cap was reached:
   * what a cap leaves out depends on the order of reading, so one thread has to do it over.
   */
  stats(): SchemaStats | undefined {
    const parts = [this.partialResult(), ...this.absorbed];
    const stats = parts.map((part) => part.stats).reduce(addStats);
    const isCapped =
      parts.some((part) => part.budget.overflowed) ||
      parts.reduce((sum, part) => sum + part.budget.spent, 0) > StatsBudget.LIMIT ||
      stats.types.size > MAX_TYPES ||
      [...stats.types.values()].some((members) => members.keys.size > MAX_KEYS);
    return isCapped && parts.length > 1 ? undefined : stats;
  }

  private observe(tape: Tape, root: number): void {
    const isObject = tape.kind(root) === Kind.Object;
    if (isObject && this.observeMembers(tape, root)) return;
    this.whole ??= new ValueObserver();
    if (isObject) giveUp(this.whole);
    else this.whole.observe(tape, root, this.budget);
  }

  private observeMembers(tape: Tape, root: number): boolean {
    const { types, budget } = this;
    const known = types.find(tape, root);
    if (known) return known.observe(tape, root);
    if (types.all.size >= MAX_TYPES) {
      budget.overflowed = true;
      return false;
    }
    const observer = new ObjectObserver(budget);
    if (!observer.observe(tape, root)) return false;
    types.add(types.keyOf(tape, root), observer);
    return true;
  }
}
