import type { Field, Type } from "@fsonl/core";
import { EncodedText, Kind, membersOf } from "@fsonl/core/internal";
import type { Kernel } from "./kernel.js";
import { Memory } from "./memory.js";

// Tables, by their addresses. `assembly/tables.ts` has their fields, in the order that is written here.
type TextRef = number;
type Edge = number;
export type ValueRule = number;
export type Key = number;
export type LineFormat = number;

export const NONE = 0;

const WORD = 4;
/** A rule has three words, and then a count for each kind of value. */
const NO_COUNTS = [0, 0, 0, 0, 0, 0];
/** The first table is eight words and a float. */
const NUMBER_AT = Memory.Tables + 8 * WORD;

export const KINDS = { string: Kind.String, number: Kind.Number, bool: Kind.Bool, null: Kind.Null };

/** A label that is written, and the key whose value follows it. With a key, it is left out if that was not met. */
export type OutputField = readonly [label: string, key: Key];

/**
 * Tells the kernel which lines to take, and what to make of them. The tables are built in its
 * memory, with their fields in the order of `assembly/tables.ts`. Any method throws a `RangeError` if there is no more room.
 */
export class KernelTables {
  /** The copy that `finish` makes. */
  bytes = new Uint8Array();
  reads: "records" | "entries" = "records";
  /** The key at which the lines of each named format are counted. */
  readonly starts: [name: string, start: Key][] = [];
  readonly anything: ValueRule;
  /** The key that reads each field of an object type. */
  readonly fieldKeys = new Map<Field, Key>();
  private readonly view: DataView;
  private readonly memory: Uint8Array;
  private end = NUMBER_AT + 2 * WORD;
  private lastNamed: LineFormat = NONE;

  constructor({ memory }: Kernel) {
    this.view = new DataView(memory.buffer, 0, Memory.Input);
    this.memory = new Uint8Array(memory.buffer, 0, Memory.Input);
    // This rule is that of its own items too.
    this.anything = this.rule(Kind.All, this.end, NONE);
  }

  /** An array is taken if there is a rule for its `items`. */
  rule(kinds: number, items: ValueRule, start: Key): ValueRule {
    return this.add(kinds, items, start, ...NO_COUNTS);
  }

  key(label: string, rule: ValueRule, mayEnd = true): Key {
    const [firstEdge, count, first, scratch] = [NONE, 0, 0, [0, 0, 0, 0]];
    return this.add(firstEdge, count, first, this.text(label), rule, Number(mayEnd), ...scratch);
  }

  /**
   * Lets `next` follow `key`, and be tried first. If it is optional, what may follow it is tried
   * instead of the earlier edges.
   */
  edge(key: Key, next: Key, isOptional = false): Edge {
    const edge = this.add(next, 0, 0, this.view.getInt32(isOptional ? next : key, true));
    this.view.setInt32(key, edge, true);
    return edge;
  }

  /** How often the kernel has begun with a key, or followed an edge. */
  countOf(table: Key | Edge): number {
    return this.view.getInt32(table + WORD, true);
  }

  /** The address at which it first did. */
  firstOf(table: Key | Edge): number {
    return this.view.getInt32(table + 2 * WORD, true);
  }

  /** The kinds of value that the kernel has taken by a rule. */
  kindsOf(rule: ValueRule): number {
    let kinds = 0;
    for (let bit = 0; bit < NO_COUNTS.length; bit++) {
      if (this.view.getInt32(rule + (3 + bit) * WORD, true) !== 0) kinds |= 1 << bit;
    }
    return kinds;
  }

  /** It takes only values of the type, but not all: one kind of array and of object, with keys in order. */
  ruleOf(type: Type): ValueRule {
    let [kinds, items, start] = [0, NONE, NONE];
    for (const member of membersOf(type)) {
      if (member === "any") return this.anything;
      if (typeof member === "string") kinds |= KINDS[member];
      else if ("array" in member) items ||= this.ruleOf(member.array);
      else start ||= this.startOf(member.object);
    }
    return this.rule(start === NONE ? kinds : kinds | Kind.Object, items, start);
  }

  /** Members or arguments that come in this order. */
  sequence(steps: readonly { label: string; rule: ValueRule; isOptional: boolean }[]) {
    const lastRequired = steps.findLastIndex(({ isOptional }) => !isOptional);
    const start = this.key("", NONE, lastRequired < 0);
    const keys = steps.map(({ label, rule }, index) =>
      this.key(label, rule, index >= lastRequired),
    );
    for (let index = steps.length - 1; index >= 0; index--) {
      this.edge(keys[index - 1] ?? start, keys[index], steps[index].isOptional);
    }
    return { start, keys };
  }

  /**
   * `name` is a tag's value in its quotes, or the type of an entry. `frame` is what opens a line,
   * what separates its fields, and what closes it; with none, nothing is written. A line is written
   * only if its value at `tested` may pass the test, and with `NONE` for that, all surely do.
   */
  format(
    name: string | null,
    start: Key,
    frame = ["", "", ""],
    fields: readonly OutputField[] = [],
    tested?: Key,
  ): LineFormat {
    const [opening, separator, closing] = frame;
    let first = NONE;
    for (const [label, key] of fields.toReversed()) first = this.add(this.text(label), key, first);
    const written = opening + fields.map(([label]) => separator + label).join("") + closing;
    // A code unit takes at most three bytes.
    const growth = 3 * written.length;
    const [title, ...texts] = [name ?? "", ...frame].map((each) => this.text(each));
    const test = [tested ?? NONE, Number(tested !== undefined)];
    const format = this.add(title, start, ...texts, first, growth, ...test, this.lastNamed);
    if (name === null) return format;
    this.starts.push([name, start]);
    this.lastNamed = format;
    return format;
  }

  /** `tag` is a key as typed. `untagged` is for objects without it, and `whole` for other values. */
  finish(
    tag: string | null,
    untagged = NONE,
    whole = NONE,
    { json, accepted } = { json: "", accepted: 0 },
  ): void {
    const [label, literal] = [tag === null ? NONE : this.text(`${tag}:`), this.text(json)];
    const { end, lastNamed, anything } = this;
    const readsEntries = Number(this.reads === "entries");
    this.end = Memory.Tables;
    this.add(readsEntries, label, lastNamed, untagged, whole, anything, literal, accepted);
    this.view.setFloat64(NUMBER_AT, Number(json), true);
    this.bytes = this.memory.slice(Memory.Tables, end);
  }

  private startOf(fields: readonly Field[]): Key {
    const { start, keys } = this.sequence(
      fields.map(({ name, type, optional }) => ({
        label: `"${name}":`,
        rule: this.ruleOf(type),
        isOptional: optional,
      })),
    );
    for (const [index, field] of fields.entries()) this.fieldKeys.set(field, keys[index]);
    return start;
  }

  private text(text: string): TextRef {
    const { length, words } = EncodedText.of(text);
    const address = this.add(length);
    for (const word of words) this.add(word);
    return address;
  }

  private add(...fields: number[]): number {
    const address = this.end;
    for (const field of fields) {
      this.view.setInt32(this.end, field, true);
      this.end += WORD;
    }
    return address;
  }
}
