import { UNSUPPORTED } from "./cursor.js";

/** The fields of a key. `Start` and `End` are places in the output. */
const enum Key {
  Start,
  End,
  Size,
}

/** The constants of FNV-1a. */
const enum Hash {
  Basis = 0x811c9dc5 | 0,
  Prime = 0x01000193,
}

/** Keys that were made to collide would take quadratic time. */
const MAX_PROBES = 200;

const FIRST_CAPACITY = 256;

/** The keys of the open mappings, to find duplicates. Equal keys have equal bytes in the output. */
export class KeyStack {
  /** Where the keys of a mapping that opens now will start. */
  top = 0;
  private keys = new Int32Array(FIRST_CAPACITY);
  /** A hash table. A slot holds the index of a key's `End` field, so that 0 means empty. */
  private slots = new Int32Array(FIRST_CAPACITY);

  add(start: number, end: number): void {
    if (this.top === this.keys.length) this.keys = doubled(this.keys);
    this.keys[this.top + Key.Start] = start;
    this.keys[this.top + Key.End] = end;
    this.top += Key.Size;
  }

  /** Pops the keys from `base` on, and throws `UNSUPPORTED` if two are equal. */
  close(base: number, out: Uint8Array): void {
    const { keys, top } = this;
    this.top = base;
    const count = (top - base) / Key.Size;
    if (count < 2) return;
    // The table is between a quarter and half full.
    const shift = Math.clz32(count) - 1;
    const mask = -1 >>> shift;
    if (this.slots.length <= mask) this.slots = new Int32Array(mask + 1);
    const { slots } = this;
    for (let slot = 0; slot <= mask; slot++) slots[slot] = 0;
    for (let key = base; key < top; key += Key.Size) {
      let slot = hash(out, keys[key + Key.Start], keys[key + Key.End]) >>> shift;
      for (let probes = 0; slots[slot] !== 0; slot = (slot + 1) & mask) {
        if (++probes > MAX_PROBES || this.isSame(out, key, slots[slot] - Key.End))
          throw UNSUPPORTED;
      }
      slots[slot] = key + Key.End;
    }
  }

  private isSame(out: Uint8Array, left: number, right: number): boolean {
    const { keys } = this;
    const end = keys[left + Key.End];
    const distance = keys[right + Key.End] - end;
    let at = keys[left + Key.Start];
    if (keys[right + Key.Start] !== at + distance) return false;
    while (at < end && out[at] === out[at + distance]) at++;
    return at === end;
  }
}

export function doubled(array: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(array.length * 2);
  larger.set(array);
  return larger;
}

function hash(bytes: Uint8Array, start: number, end: number): number {
  let value: number = Hash.Basis;
  for (let at = start; at < end; at++) value = Math.imul(value ^ bytes[at], Hash.Prime);
  return value;
}
