// What the kernel knows of the lines that it takes. `src/wasm/kernel.ts` describes the
// functions that build these tables. A table refers to another by its address, and 0 is none.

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
}

/** A member of an object, or an argument of an entry. */
@unmanaged
export class Key {
  /** What comes before the value, such as `"id":` or `id=`. */
  label: TextRef;
  rule: ValueRule;
  /** The first of the keys that may come next. */
  edge: Edge | null;
  mayEnd: bool;
  /** For a start: how many objects have begun with it. */
  count: i32;
  /** The last object in which it was met, and where its value was. */
  object: i32;
  from: i32;
  to: i32;
  hasSpaces: bool;
}

@unmanaged
export class Edge {
  key: Key;
  alternative: Edge | null;
  count: i32;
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
  /** The value of the test as JSON and as a number, and the results of comparing with it that pass. */
  literal: TextRef;
  number: f64;
  accepted: i32;
}

const ALL_KINDS = -1;
const ALIGNMENT = 4;

export const tables = changetype<KernelTables>(Memory.Tables);

let top: i32 = Memory.Tables;

/** It traps when the tables are full. */
function allocate(size: usize): usize {
  const address = top;
  top += (i32(size) + ALIGNMENT - 1) & -ALIGNMENT;
  if (top > Memory.Input) unreachable();
  memory.fill(address, 0, size);
  return address;
}

function create<T>(): T {
  return changetype<T>(allocate(offsetof<T>()));
}

export function bytesOf(text: TextRef): i32 {
  return changetype<i32>(text) + i32(offsetof<TextRef>());
}

export function beginTables(readsEntries: bool): ValueRule {
  top = Memory.Tables;
  create<KernelTables>().readsEntries = readsEntries;
  const anything = addValueRule(ALL_KINDS, null, null);
  anything.items = anything;
  tables.anything = anything;
  return anything;
}

export function endTables(
  tag: TextRef | null,
  untagged: LineFormat | null,
  whole: LineFormat | null,
): i32 {
  tables.tag = tag;
  tables.untagged = untagged;
  tables.whole = whole;
  return top;
}

export function addText(length: i32): TextRef {
  const text = changetype<TextRef>(allocate(offsetof<TextRef>() + length));
  text.length = length;
  return text;
}

export function addValueRule(kinds: i32, items: ValueRule | null, start: Key | null): ValueRule {
  const rule = create<ValueRule>();
  rule.kinds = kinds;
  rule.items = items;
  rule.start = start;
  return rule;
}

export function addKey(label: TextRef, rule: ValueRule, mayEnd: bool): Key {
  const key = create<Key>();
  key.label = label;
  key.rule = rule;
  key.mayEnd = mayEnd;
  return key;
}

export function addEdge(key: Key, next: Key, isOptional: bool): Edge {
  const edge = create<Edge>();
  edge.key = next;
  edge.alternative = isOptional ? next.edge : key.edge;
  key.edge = edge;
  return edge;
}

export function addLineFormat(
  start: Key,
  opening: TextRef,
  separator: TextRef,
  closing: TextRef,
): LineFormat {
  const format = create<LineFormat>();
  format.start = start;
  format.opening = opening;
  format.separator = separator;
  format.closing = closing;
  format.growth = opening.length + closing.length;
  return format;
}

export function addOutputField(format: LineFormat, label: TextRef, key: Key | null): void {
  const field = create<OutputField>();
  field.label = label;
  field.key = key;
  field.next = format.field;
  format.field = field;
  format.growth += format.separator.length + label.length;
}

export function addTest(
  format: LineFormat,
  key: Key | null,
  literal: TextRef,
  number: f64,
  accepted: i32,
): void {
  format.tested = key;
  format.hasTest = true;
  tables.literal = literal;
  tables.number = number;
  tables.accepted = accepted;
}

export function nameFormat(format: LineFormat, name: TextRef): void {
  format.name = name;
  format.next = tables.named;
  tables.named = format;
}

export function countOfKey(start: Key): i32 {
  return start.count;
}

export function countOfEdge(edge: Edge): i32 {
  return edge.count;
}
