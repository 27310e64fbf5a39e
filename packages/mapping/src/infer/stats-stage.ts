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
  checkHeapForSchema,
  type Position,
  Records,
  type Stage,
} from "@fsonl/engine/internal";
import { KernelDispatcher } from "../wasm/dispatcher.js";
import { ObjectObserver, StatsBudget, ValueObserver } from "./observers.js";
import { addStats, MAX_KEYS, MAX_TYPES, type SchemaStats } from "./stats.js";
import { compileStatsTables } from "./stats-tables.js";
import { findTag } from "./tag.js";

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
  private readonly types = new Map<string | null, ObjectObserver>();
  private whole: ValueObserver | undefined;
  private overflowed = false;
  private readonly absorbed: PartialStats[] = [];
  private readonly dispatcher: KernelDispatcher;
  /** The records that the kernel has taken: with its present tables, and with earlier ones. */
  private counting: SchemaStats | undefined;
  private counted: SchemaStats | undefined;

  /** `tag` is a key as typed, in its quotes. */
  constructor(
    tag: string | null,
    private readonly context: Context,
  ) {
    this.records = new Records(context);
    this.tag = tag === null ? undefined : EncodedText.of(tag);
    this.dispatcher = new KernelDispatcher({
      canUseKernel: (block) => this.records.isUnannotated(block),
      compileTables: (kernel) => {
        if (this.counting)
          this.counted = this.counted ? addStats(this.counting, this.counted) : this.counting;
        this.counting = undefined;
        const stats = this.observed();
        const tables = compileStatsTables(kernel, stats, tag);
        this.counting = stats;
        return tables;
      },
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
    checkHeapForSchema(this.context, this.budget.keys);
    return { bytes: out.peek(), form: "json", count: at.records - before };
  }

  end(at: Position): void {
    this.records.end(at);
  }

  partialResult(): PartialStats {
    const stats = [this.observed(), this.counting, this.counted]
      .filter((part) => part !== undefined)
      .reduce(addStats);
    return { stats, spent: this.budget.spent, overflowed: this.overflowed };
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

  /** The statistics of the records that the observers have seen. */
  private observed(): SchemaStats {
    const types = new Map([...this.types].map(([tag, observer]) => [tag, observer.stats()]));
    return { types, whole: this.whole?.stats() };
  }

  private observe(tape: Tape, root: number): void {
    const isObject = tape.kind(root) === Kind.Object;
    if (isObject && this.observeMembers(tape, root)) return;
    this.whole ??= new ValueObserver(this.budget, 0);
    if (isObject) this.whole.giveUp();
    else this.whole.observe(tape, root);
  }

  private observeMembers(tape: Tape, root: number): boolean {
    const { tagged } = this;
    const value = this.tag ? findTag(tape, root, this.tag) : Token.None;
    const known =
      value === Token.None
        ? this.types.get(null)
        : tagged.find(tagged.start, tape, tape.start(value), tape.end(value))?.value;
    if (known?.observe(tape, root)) return true;
    if (known || this.types.size >= MAX_TYPES) {
      this.overflowed ||= known?.overflowed ?? true;
      return false;
    }
    const observer = new ObjectObserver(this.budget, 0, MAX_KEYS);
    if (!observer.observe(tape, root)) return false;
    const tag = value === Token.None ? null : tape.text(value);
    this.types.set(tag, observer);
    if (tag !== null) tagged.add(tag, observer);
    return true;
  }
}
