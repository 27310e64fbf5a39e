import { bytesOf, EncodedText, Word } from "./encoded-text.js";

/** Text with a view for reading it by words. */
export interface ByteSource {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

/** A key with its value. It remembers which keys came after it. */
export class Slot<T> extends EncodedText {
  next: Slot<T> | undefined = undefined;
  /** The previous value of `next`: a second guess, for when a key is optional. */
  other: Slot<T> | undefined = undefined;
  /** The next key with the same hash. */
  collision: Slot<T> | undefined = undefined;

  constructor(
    key: string,
    readonly value: T,
  ) {
    super(bytesOf(key));
  }
}

/**
 * A map whose keys are looked up by their bytes, so that no string is made. Records repeat their
 * keys in the same order, so each slot predicts its successor and the hash is rarely needed.
 */
export class TextMap<T> {
  /** Pass this as `previous` when looking up the first key of an object. */
  readonly start = new Slot<T>("", undefined as T);
  private readonly buckets = new Map<number, Slot<T>>();

  /** The slot for `text[start..end]`, which comes after `previous`. */
  find(previous: Slot<T>, text: ByteSource, start: number, end: number): Slot<T> | undefined {
    const guess = previous.next;
    return guess?.matches(text.view, start, end)
      ? guess
      : this.search(previous, text.view, start, end);
  }

  /** Adds a key that the map does not hold yet. */
  add(key: string, value: T): Slot<T> {
    const slot = new Slot(key, value);
    // The same as `hashBytes` gives for its bytes.
    const hash = slot.words.reduce(mix, slot.length);
    slot.collision = this.buckets.get(hash);
    this.buckets.set(hash, slot);
    return slot;
  }

  private search(
    previous: Slot<T>,
    view: DataView,
    start: number,
    end: number,
  ): Slot<T> | undefined {
    let slot = previous.other;
    if (!slot?.matches(view, start, end)) {
      slot = this.buckets.get(hashBytes(view, start, end));
      while (slot && !slot.matches(view, start, end)) slot = slot.collision;
      if (!slot) return undefined;
    }
    previous.other = previous.next;
    previous.next = slot;
    return slot;
  }
}

const enum Hash {
  /** 2^32 divided by the golden ratio, which spreads neighbouring inputs. */
  Multiplier = 0x9e3779b1 | 0,
  /** A small integer in every engine. */
  Mask = 0x3fffffff,
}

export function hashBytes(view: DataView, start: number, end: number): number {
  let hash = end - start;
  let at = start;
  for (; at + Word.Size <= end; at += Word.Size) hash = mix(hash, view.getInt32(at, true));
  return mix(hash, view.getInt32(at, true) & ((1 << (8 * (end - at))) - 1));
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, Hash.Multiplier);
  return (product ^ (product >>> 16)) & Hash.Mask;
}
