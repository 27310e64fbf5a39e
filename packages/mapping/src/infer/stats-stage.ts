import { type ByteWriter, Kind, Phrase, PhraseMap, type Tape, Token } from "@fsonl/core/internal";
import type { Block, Context, Position, Recipe, Stage } from "@fsonl/engine/internal";
import { checkHeapForSchema, Records } from "@fsonl/engine/internal";
import { Express } from "../wasm/dispatcher.js";
import { Budget, ObjectObserver, ValueObserver } from "./observers.js";
import { addCensus, type Census, MAX_KEYS, MAX_TYPES } from "./stats.js";
import { censusProgram } from "./stats-tables.js";
import { findTag } from "./tag.js";

interface Findings {
  readonly census: Census;
  readonly spent: number;
  readonly overflowed: boolean;
}

/** The stage that reads every record and takes a census of its keys and values. */
export class Inference implements Stage {
  recipe: Recipe | undefined;
  private readonly records: Records;
  private readonly tag: Phrase | undefined;
  private readonly budget = new Budget();
  private readonly tagged = new PhraseMap<ObjectObserver>();
  private readonly types = new Map<string | null, ObjectObserver>();
  private whole: ValueObserver | undefined;
  private overflowed = false;
  private readonly absorbed: Findings[] = [];
  private readonly express: Express;
  /** The records that the kernel has taken: with its present program, and with those before. */
  private counting: Census | undefined;
  private counted: Census | undefined;

  /** `tag` is a key as typed, in its quotes. */
  constructor(
    tag: string | null,
    private readonly context: Context,
  ) {
    this.records = new Records(context);
    this.tag = tag === null ? undefined : Phrase.of(tag);
    this.express = new Express({
      isSteady: (block) => this.records.isBare(block),
      teach: (kernel) => {
        if (this.counting)
          this.counted = this.counted ? addCensus(this.counting, this.counted) : this.counting;
        this.counting = undefined;
        const census = this.observed();
        const program = censusProgram(kernel, census, tag);
        this.counting = census;
        return program;
      },
    });
    // A block with a skipped line would be counted twice: in part by a copy, and then here.
    if (!context.options.skipInvalid) {
      this.recipe = { stage: "infer", tag, options: context.options };
    }
  }

  run(block: Block, at: Position, out: ByteWriter): Block {
    const { records } = this;
    const before = at.records;
    this.express.run(block, at, out, (part, offset) => {
      this.budget.offset = at.bytes + offset;
      records.each(part, at, out, (root) => this.observe(records.tape, root));
    });
    checkHeapForSchema(this.context, this.budget.keys);
    return { bytes: out.peek(), form: "json", count: at.records - before };
  }

  end(at: Position): void {
    this.records.end(at);
  }

  findings(): Findings {
    const census = [this.observed(), this.counting, this.counted]
      .filter((part) => part !== undefined)
      .reduce(addCensus);
    return { census, spent: this.budget.spent, overflowed: this.overflowed };
  }

  absorb(findings: unknown): void {
    this.absorbed.push(findings as Findings);
  }

  /**
   * The census of the whole input. Nothing if threads shared the work and a cap was reached:
   * what a cap leaves out depends on the order of reading, so one thread has to do it over.
   */
  census(): Census | undefined {
    const parts = [this.findings(), ...this.absorbed];
    const census = parts.map((part) => part.census).reduce(addCensus);
    const isCapped =
      parts.some((part) => part.overflowed) ||
      parts.reduce((sum, part) => sum + part.spent, 0) > Budget.LIMIT ||
      census.types.size > MAX_TYPES ||
      [...census.types.values()].some((members) => members.keys.size > MAX_KEYS);
    return isCapped && parts.length > 1 ? undefined : census;
  }

  /** The census of the records that the observers have seen. */
  private observed(): Census {
    const types = new Map([...this.types].map(([tag, observer]) => [tag, observer.seen()]));
    return { types, whole: this.whole?.seen() };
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
