import type { Field, Type } from "@fsonl/core";
import { bytesOf, Kind, membersOf } from "@fsonl/core/internal";
import {
  type Kernel,
  type Key,
  type LineFormat,
  NONE,
  type TextRef,
  type ValueRule,
} from "./kernel.js";
import { Memory } from "./memory.js";

const KINDS = { string: Kind.String, number: Kind.Number, bool: Kind.Bool, null: Kind.Null };

/** Tells the kernel which lines to take, and what to make of them. */
export interface KernelTables {
  readonly bytes: Uint8Array;
  /** Collects the counts, while the tables are still in the kernel. */
  readonly collect?: () => void;
  /** The types of the entries that were taken, while the tables are still in the kernel. */
  readonly namesTaken?: () => string[];
}

/** A member or an argument that is read. */
export interface InputField {
  readonly label: string;
  readonly rule: ValueRule;
  readonly isOptional: boolean;
}

/** A label that is written, and the key whose value follows it. With a key, it is left out if that was not met. */
export type OutputField = readonly [label: string, key: Key];

/** Builds tables in the kernel's memory. Any method throws if there is no more room. */
export class TableBuilder {
  readonly anything: ValueRule;
  readonly nothing: TextRef;
  /** The key that reads each field of an object type. */
  readonly fieldKeys = new Map<Field, Key>();
  private readonly bytes: Uint8Array;

  constructor(
    readonly kernel: Kernel,
    reads: "records" | "entries",
  ) {
    this.bytes = new Uint8Array(kernel.memory.buffer);
    this.anything = kernel.beginTables(reads === "entries");
    this.nothing = this.text("");
  }

  text(text: string): TextRef {
    const bytes = bytesOf(text);
    const address = this.kernel.addText(bytes.length);
    this.bytes.set(bytes, this.kernel.bytesOf(address));
    return address;
  }

  /** It takes only values of the type, but not all: one kind of array and of object, with keys in order. */
  ruleOf(type: Type): ValueRule {
    let [kinds, items, start] = [0, NONE, NONE];
    for (const member of membersOf(type)) {
      if (member === "any") return this.anything;
      if (typeof member === "string") kinds |= KINDS[member];
      else if ("array" in member) items ||= this.ruleOf(member.array);
      else {
        kinds |= Kind.Object;
        if (start !== NONE) continue;
        const fields = this.sequence(
          member.object.map(({ name, type, optional }) => ({
            label: `"${name}":`,
            rule: this.ruleOf(type),
            isOptional: optional,
          })),
        );
        for (const [index, field] of member.object.entries())
          this.fieldKeys.set(field, fields.keys[index]);
        start = fields.start;
      }
    }
    return this.kernel.addValueRule(kinds, items, start);
  }

  /** Keys that come in this order. */
  sequence(steps: readonly InputField[]): { start: Key; keys: Key[] } {
    const { kernel } = this;
    const lastRequired = steps.findLastIndex(({ isOptional }) => !isOptional);
    const start = kernel.addKey(this.nothing, NONE, lastRequired < 0);
    const keys = steps.map(({ label, rule }, index) =>
      kernel.addKey(this.text(label), rule, index >= lastRequired),
    );
    for (let index = steps.length - 1; index >= 0; index--) {
      kernel.addEdge(keys[index - 1] ?? start, keys[index], steps[index].isOptional);
    }
    return { start, keys };
  }

  /** `frame` is what opens a line, what separates its fields, and what closes it. */
  format(
    start: Key,
    frame: readonly [string, string, string] = ["", "", ""],
    fields: readonly OutputField[] = [],
  ): LineFormat {
    const [opening, separator, closing] = frame.map((each) => this.text(each));
    const format = this.kernel.addLineFormat(start, opening, separator, closing);
    for (const [label, key] of fields.toReversed()) {
      this.kernel.addOutputField(format, this.text(label), key);
    }
    return format;
  }

  name(format: LineFormat, name: string): void {
    this.kernel.nameFormat(format, this.text(name));
  }

  /** `tag` is a key as typed. `untagged` is for objects without it, and `whole` for other values. */
  finish(
    tag: string | null = null,
    untagged: LineFormat = NONE,
    whole: LineFormat = NONE,
  ): KernelTables {
    const end = this.kernel.endTables(tag === null ? NONE : this.text(`${tag}:`), untagged, whole);
    return { bytes: this.bytes.slice(Memory.Tables, end) };
  }
}
