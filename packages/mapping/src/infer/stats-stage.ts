import {
  type ByteWriter,
  EncodedText,
  Kind,
  type Tape,
  TextMap,
  Token,
} from "@fsonl/core/internal";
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
import { compileStatsTables } from "./stats-tables.js";
import { findTag } from "./tag.js";

interface Observed extends SchemaStats {
  types: Map<string | null, ObjectObserver>;
  whole?: ValueObserver;
}

interface PartialStats {
  readonly stats: SchemaStats;
  readonly spent: number;
  readonly overflowed: boolean;
}

/** The stage that reads every record and gathers statistics of its keys and values. */
export class StatsStage implements Stage {
  spec: Stage["spec"];
  private readonly records: Records;
  private readonly tag: EncodedText | undefined;
  private readonly budget = new StatsBudget();
  private readonly tagged = new TextMap<ObjectObserver>();
  private readonly observed: Observed = { types: new Map() };
  private readonly absorbed: PartialStats[] = [];
  private readonly dispatcher: KernelDispatcher;

  /** `tag` is a key as typed, in its quotes. */
  constructor(
    tag: string | null,
    private readonly context: Context,
  ) {
    this.records = new Records(context);
    this.tag = tag === null ? undefined : EncodedText.of(tag);
    this.dispatcher = new KernelDispatcher({
      canUseKernel: (block) => this.records.isUnannotated(block),
      compileTables: (kernel) => compileStatsTables(kernel, this.observed, tag),
    });
    // A block with a skipped line would be counted twice: in part by a copy, and then here.
    if (!context.options.skipInvalid) {
      this.spec = { stage: "infer", tag, options: context.options };
    }
  }

  run(block: Block, at: Position, out: ByteWriter): Block {
    const { records } = this;
    const before = at.records;
    this.dispatcher.run(block, at, out, (part, offset) => {
      this.budget.offset = at.bytes + offset;
      records.each(part, at, out, (root) => this.observe(records.tape, root));
    });
    checkHeapForTypes(this.context, this.budget.keys);
    return { bytes: out.peek(), form: "json", count: at.records - before };
  }

  end(at: Position): void {
    this.records.end(at);
  }

  partialResult(): PartialStats {
    const { spent, overflowed } = this.budget;
    return { stats: this.observed, spent, overflowed };
  }

  mergeResult(partialResult: unknown): void {
    this.absorbed.push(partialResult as PartialStats);
  }

  /**
   * The statistics of the whole input. Nothing if threads shared the work and a cap was reached:
   * what a cap leaves out depends on the order of reading, so one thread has to do it over.
   */
  stats(): SchemaStats | undefined {
    const parts = [this.partialResult(), ...this.absorbed];
    const stats = parts.map((part) => part.stats).reduce(addStats);
    const isCapped =
      parts.some((part) => part.overflowed) ||
      parts.reduce((sum, part) => sum + part.spent, 0) > StatsBudget.LIMIT ||
      stats.types.size > MAX_TYPES ||
      [...stats.types.values()].some((members) => members.keys.size > MAX_KEYS);
    return isCapped && parts.length > 1 ? undefined : stats;
  }

  private observe(tape: Tape, root: number): void {
    const isObject = tape.kind(root) === Kind.Object;
    if (isObject && this.observeMembers(tape, root)) return;
    this.observed.whole ??= new ValueObserver();
    if (isObject) giveUp(this.observed.whole);
    else this.observed.whole.observe(tape, root, this.budget);
  }

  private observeMembers(tape: Tape, root: number): boolean {
    const { tagged, budget } = this;
    const { types } = this.observed;
    const value = this.tag ? findTag(tape, root, this.tag) : Token.None;
    const known =
      value === Token.None
        ? types.get(null)
        : tagged.find(tagged.start, tape, tape.start(value), tape.end(value))?.value;
    if (known) return known.observe(tape, root);
    if (types.size >= MAX_TYPES) {
      budget.overflowed = true;
      return false;
    }
    const observer = new ObjectObserver(budget);
    if (!observer.observe(tape, root)) return false;
    const tag = value === Token.None ? null : tape.text(value);
    types.set(tag, observer);
    if (tag !== null) tagged.add(tag, observer);
    return true;
  }
}
