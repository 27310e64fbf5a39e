import { Limit } from "@fsonl/core/internal";
import { Flow, Input, type Task } from "@fsonl/engine/internal";

/** Where two flows part: in the last chunk that `left` gave, at this position. */
interface Difference {
  readonly chunk: Uint8Array;
  readonly at: number;
}

const EMPTY: Uint8Array = new Uint8Array(0);

/** Notes and blank lines, in which the outputs of two releases may differ. */
const NOTES = /^(?:(?:\/\/|#) @fsonl .*)?\n| \/\/ @fsonl .*/gm;

/** Whether two flows have the same bytes. */
export function* haveSameText(left: Flow<Uint8Array>, right: Flow<Uint8Array>): Task<boolean> {
  return !(yield* findDifference(left, right));
}

/** Blocks of whole lines, with a character for each byte, so that invalid UTF-8 stays as it is. */
export function byteStrings(chunks: Flow<Uint8Array>): Flow<string> {
  return Flow.map(Input.wholeLines(chunks, Limit.LargestSize), ({ buffer, byteOffset, length }) =>
    Buffer.from(buffer, byteOffset, length).toString("latin1"),
  );
}

export function withoutNotes(chunks: Flow<Uint8Array>): Flow<Uint8Array> {
  return Flow.map(byteStrings(chunks), (text) => Buffer.from(text.replace(NOTES, ""), "latin1"));
}

/** Compares two flows byte for byte, however each is cut into chunks. */
export function* findDifference(
  left: Flow<Uint8Array>,
  right: Flow<Uint8Array>,
): Task<Difference | undefined> {
  const [lefts, rights] = [left[Symbol.iterator](), right[Symbol.iterator]()];
  try {
    let other = EMPTY;
    for (let chunk = yield* pullSome(lefts); chunk.length > 0; chunk = yield* pullSome(lefts)) {
      for (let at = 0; at < chunk.length; ) {
        if (other.length === 0) other = yield* pullSome(rights);
        const count = Math.min(chunk.length - at, other.length);
        const [ours, theirs] = [chunk.subarray(at, at + count), other.subarray(0, count)];
        if (count === 0) return { chunk, at };
        // Node's own comparison is much faster than looking for the byte.
        if (Buffer.compare(ours, theirs) !== 0)
          return { chunk, at: at + ours.findIndex((byte, index) => byte !== theirs[index]) };
        at += count;
        other = other.subarray(count);
      }
    }
    const hasMore = other.length > 0 || (yield* pullSome(rights)).length > 0;
    return hasMore ? { chunk: EMPTY, at: 0 } : undefined;
  } finally {
    lefts.return?.();
    rights.return?.();
  }
}

/** The next chunk that has any bytes, or an empty one at the end. */
function* pullSome(chunks: Iterator<Uint8Array | Promise<void>>): Task<Uint8Array> {
  let chunk = yield* Flow.pull(chunks);
  while (chunk?.length === 0) chunk = yield* Flow.pull(chunks);
  return chunk ?? EMPTY;
}
