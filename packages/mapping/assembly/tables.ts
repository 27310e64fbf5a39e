// What the kernel knows of the lines that it takes. `src/wasm/tables.ts` writes these tables
// as a word for each field, in this order. A table refers to another by its address, and 0 is none.

import { Memory } from "../src/wasm/memory";

/** A run of bytes, which follow its length. */
@unmanaged
export class TextRef {
  length: i32;
}

/** What may stand at one place in a record. */
@unmanaged
export class ValueRule {
  kinds: i32;
  items: ValueRule | null;
  /** Stands before an object's first key. Without it, an object may have any members. */
  start: Key | null;
  /** How many values of each kind have stood here, in the order of their bits. */
  strings: i32;
  numbers: i32;
  bools: i32;
  nulls: i32;
  arrays: i32;
  objects: i32;
}

/** A member of an object, or an argument of an entry. */
@unmanaged
export class Key {
  /** The first of the keys that may come next. */
  edge: Edge | null;
  /** For a start: how many objects have begun with it, and where the first did. */
  count: i32;
  first: i32;
  /** What comes before the value, such as `"id":` or `id=`. */
  label: TextRef;
  rule: ValueRule;
  mayEnd: bool;
  /** The last object in which it was met, and where its value was. */
  object: i32;
  from: i32;
  to: i32;
  hasSpaces: bool;
}

@unmanaged
export class Edge {
  key: Key;
  count: i32;
  first: i32;
  alternative: Edge | null;
}

/** A part of the output: a label, and the value of its key. It is left out if that key was not met. */
@unmanaged
export class OutputField {
  label: TextRef;
  key: Key | null;
  next: OutputField | null;
}

/** The lines of one type: how they are read, and what is written for them. */
@unmanaged
export class LineFormat {
  name: TextRef;
  start: Key;
  opening: TextRef;
  separator: TextRef;
  closing: TextRef;
  field: OutputField | null;
  /** The most that the output can be longer than the line. */
  growth: i32;
  /** The key whose value decides whether the line is written. */
  tested: Key | null;
  hasTest: bool;
  next: LineFormat | null;
}

/** It is at the start of the tables. */
@unmanaged
export class KernelTables {
  readsEntries: bool;
  tag: TextRef | null;
  named: LineFormat | null;
  untagged: LineFormat | null;
  /** For a record that is no object. Its start has the rule for the whole value. */
  whole: LineFormat | null;
  anything: ValueRule;
  /** The value of the test as JSON, the results of comparing with it that pass, and it as a number. */
  literal: TextRef;
  accepted: i32;
  number: f64;
}

export const tables = changetype<KernelTables>(Memory.Tables);

export function bytesOf(text: TextRef): i32 {
  return changetype<i32>(text) + i32(offsetof<TextRef>());
}
