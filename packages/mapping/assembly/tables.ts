// What the kernel knows of the lines that it takes. `src/pipeline/kernel/kernel.ts` describes the
// functions that build these tables. A table refers to another by its address, and 0 is none.

import { Memory } from "../src/wasm/memory";

/** A run of bytes, which follow its length. */
@unmanaged
export class Text {
  length: i32;
}

/** What may stand at one place in a record. */
@unmanaged
export class Place {
  kinds: i32;
  items: Place | null;
  /** Stands before an object's first key. Without it, an object may have any members. */
  start: Key | null;
}

/** A member of an object, or an argument of an entry. */
@unmanaged
export class Key {
  /** What comes before the value, such as `"id":` or `id=`. */
  label: Text;
  place: Place;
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
export class Piece {
  label: Text;
  key: Key | null;
  next: Piece | null;
}

/** The lines of one type: how they are read, and what is written for them. */
@unmanaged
export class Form {
  name: Text;
  start: Key;
  opening: Text;
  separator: Text;
  closing: Text;
  piece: Piece | null;
  /** The most that the output can be longer than the line. */
  growth: i32;
  next: Form | null;
}

/** It is at the start of the tables. */
@unmanaged
export class Program {
  readsEntries: bool;
  tag: Text | null;
  named: Form | null;
  untagged: Form | null;
  /** For a record that is no object. Its start has the place of the whole value. */
  whole: Form | null;
  anything: Place;
}

const ALL_KINDS = -1;
const ALIGNMENT = 4;

export const program = changetype<Program>(Memory.Tables);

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

export function bytesOf(text: Text): i32 {
  return changetype<i32>(text) + i32(offsetof<Text>());
}

export function beginProgram(readsEntries: bool): Place {
  top = Memory.Tables;
  create<Program>().readsEntries = readsEntries;
  const anything = addPlace(ALL_KINDS, null, null);
  anything.items = anything;
  program.anything = anything;
  return anything;
}

export function endProgram(tag: Text | null, untagged: Form | null, whole: Form | null): i32 {
  program.tag = tag;
  program.untagged = untagged;
  program.whole = whole;
  return top;
}

export function addText(length: i32): Text {
  const text = changetype<Text>(allocate(offsetof<Text>() + length));
  text.length = length;
  return text;
}

export function addPlace(kinds: i32, items: Place | null, start: Key | null): Place {
  const place = create<Place>();
  place.kinds = kinds;
  place.items = items;
  place.start = start;
  return place;
}

export function addKey(label: Text, place: Place, mayEnd: bool): Key {
  const key = create<Key>();
  key.label = label;
  key.place = place;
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

export function addForm(start: Key, opening: Text, separator: Text, closing: Text): Form {
  const form = create<Form>();
  form.start = start;
  form.opening = opening;
  form.separator = separator;
  form.closing = closing;
  form.growth = opening.length + closing.length;
  return form;
}

export function addPiece(form: Form, label: Text, key: Key | null): void {
  const piece = create<Piece>();
  piece.label = label;
  piece.key = key;
  piece.next = form.piece;
  form.piece = piece;
  form.growth += form.separator.length + label.length;
}

export function nameForm(form: Form, name: Text): void {
  form.name = name;
  form.next = program.named;
  program.named = form;
}

export function countOfKey(start: Key): i32 {
  return start.count;
}

export function countOfEdge(edge: Edge): i32 {
  return edge.count;
}
