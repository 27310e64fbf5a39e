import { Phrase, Word } from "./phrase.js";
import { encodeText } from "./utf8.js";

/** Text with a view for reading it by words. */
export interface Bytes {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

/** A key with its value. It remembers which keys came after it. */
export class Slot<T> extends Phrase {
  next: Slot<T> | undefined = undefined;
  /** The one before `next`, for optional keys. */
  other: Slot<T> | undefined = undefined;

  constructor(
    key: Uint8Array,
    readonly value: T,
    readonly collision: Slot<T> | undefined,
  ) {
    super(key);
  }
}

/**
 * A map whose keys are looked up by their bytes, so that no string is made. Records repeat their
 * keys in the same order, so each slot predicts its successor and the hash is rarely needed.
 */
export class PhraseMap<T> {
  /** Stands before the first key. */
  readonly start = new Slot<T>(new Uint8Array(0), undefined as T, undefined);
  private readonly buckets = new Map<number, Slot<T>>();

  /** The slot for `text[start..end]`, which comes after `previous`. */
  find(previous: Slot<T>, text: Bytes, start: number, end: number): Slot<T> | undefined {
    const guess = previous.next;
    return guess?.matches(text.view, start, end)
      ? guess
      : this.search(previous, text.view, start, end);
  }

  /** Adds a key that the map does not hold yet. */
  add(key: string, value: T): Slot<T> {
    const padded = encodeText(key + " ".repeat(Word.Size));
    const bytes = padded.subarray(0, -Word.Size);
    const hash = hashBytes(new DataView(padded.buffer, padded.byteOffset), 0, bytes.length);
    const slot = new Slot(bytes, value, this.buckets.get(hash));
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
  for (let at = start; at < end; at += Word.Size) {
    // The shift drops what lies past the end.
    const word = view.getInt32(at, true) << (8 * Math.max(0, at + Word.Size - end));
    hash = Math.imul(hash ^ word, Hash.Multiplier);
    hash ^= hash >>> 16;
  }
  return hash & Hash.Mask;
}
