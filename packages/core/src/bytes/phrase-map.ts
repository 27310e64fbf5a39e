import { Phrase } from "./phrase.js";
import { encodeText } from "./utf8.js";

/** Text with a view for reading it by words. */
export interface Bytes {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

/** Anything that remembers which key came after it last time. */
export interface Predictor<T> {
  next: Slot<T> | undefined;
  /** The one before that, for optional keys and for types that take turns. */
  other: Slot<T> | undefined;
}

export interface Slot<T> extends Predictor<T> {
  readonly phrase: Phrase | undefined;
  readonly value: T;
  readonly collision: Slot<T> | undefined;
}

/**
 * A map whose keys are looked up by their bytes, so that no string is made. Records repeat their
 * keys in the same order, so each slot remembers its successor and the hash is rarely needed.
 */
export class PhraseMap<T> {
  /** Predicts the first key. It has the fields of a slot so that the engine sees one shape. */
  readonly start: Predictor<T> = createSlot<T>(undefined, undefined as T, undefined);
  private readonly buckets = new Map<number, Slot<T>>();

  /** The slot for `text[start..end]`, which comes after `previous`. */
  find(previous: Predictor<T>, text: Bytes, start: number, end: number): Slot<T> | undefined {
    const guess = previous.next;
    if (guess?.phrase?.matches(text.view, start, end)) return guess;
    return this.search(previous, text, start, end);
  }

  /** Adds a key that the map does not hold yet. */
  add(key: string, value: T): Slot<T> {
    const bytes = encodeText(key);
    const hash = hashBytes(bytes, 0, bytes.length);
    const slot = createSlot(new Phrase(bytes), value, this.buckets.get(hash));
    this.buckets.set(hash, slot);
    return slot;
  }

  private search(previous: Predictor<T>, text: Bytes, start: number, end: number) {
    let slot = previous.other;
    if (!slot?.phrase?.matches(text.view, start, end)) {
      slot = this.buckets.get(hashBytes(text.bytes, start, end));
      while (slot && !slot.phrase?.matches(text.view, start, end)) slot = slot.collision;
      if (!slot) return undefined;
    }
    previous.other = previous.next;
    previous.next = slot;
    return slot;
  }
}

function createSlot<T>(
  phrase: Phrase | undefined,
  value: T,
  collision: Slot<T> | undefined,
): Slot<T> {
  return { phrase, value, collision, next: undefined, other: undefined };
}

const FNV_OFFSET = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;

/** FNV-1a, cut to 30 bits to stay a small integer in every engine. */
export function hashBytes(bytes: Uint8Array, start: number, end: number): number {
  let hash = FNV_OFFSET;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], FNV_PRIME);
  return (hash ^ (hash >>> 15)) & 0x3fffffff;
}
