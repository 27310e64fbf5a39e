import { FsonlError } from "@fsonl/core";
import { Byte, Kind, type Tape, Token } from "@fsonl/core/internal";
import type { Context } from "./context.js";

// Running out of heap cannot be caught, so work that could do that is estimated first. Bytes and
// tapes are outside the heap; strings, maps and the libraries' trees are inside it.

/** Bytes of heap for one parameter of a type, from inference to its writer. */
const HEAP_PER_PARAMETER = 2400;

/** Work on a text of at most this size always fits. */
export const SMALL_TEXT = 2 ** 17;

const HEAP_PER_TEXT_BYTE = 8;
const HEAP_PER_ESCAPE = 64;
const HEAP_PER_VALUE = 320;

/** Refuses work that needs more bytes of heap than there are. */
export function checkHeap(
  { platform }: Context,
  needed: number,
  what: string,
  line?: number,
): void {
  // Asking for the heap size is slow, and a small need always fits.
  if (needed < 2 ** 24 || needed < platform.heapSize()) return;
  const limit = `${Math.round(platform.heapSize() / 2 ** 20)} MiB`;
  throw new FsonlError(
    "limit_error",
    `${what} needs more than the ${limit} that the heap limit leaves`,
    {
      line,
      hint: "split it, or raise the limit with NODE_OPTIONS=--max-old-space-size=MEGABYTES",
    },
  );
}

export function checkHeapForSchema(context: Context, parameterCount: number): void {
  checkHeap(context, parameterCount * HEAP_PER_PARAMETER, "a schema with this many keys");
}

/** Checks that the largest scalar of a record fits the heap as a string, and its widest object as a map. */
export function checkHeapForRecord(context: Context, tape: Tape, root: number): void {
  if (tape.end(root) - tape.start(root) <= SMALL_TEXT) return;
  let [largest, widest, specials] = [0, 0, 0];
  for (let token = root; token < tape.next(root); token += Token.Size) {
    const kind = tape.kind(token);
    if (kind & Kind.Special) specials++;
    if (!(kind & Kind.Container)) largest = Math.max(largest, heapForScalar(tape, token));
    if (kind !== Kind.Object) continue;
    let width = 0;
    for (let key = token + Token.Size; key < tape.next(token); key = tape.nextKey(key)) width++;
    widest = Math.max(widest, width);
  }
  checkHeap(context, largest + (widest + specials) * HEAP_PER_VALUE, "this record");
}

function heapForScalar(tape: Tape, token: number): number {
  let escapes = 0;
  for (let at = tape.start(token); at < tape.end(token); at++) {
    if (tape.bytes[at] === Byte.Backslash) escapes++;
  }
  return (tape.end(token) - tape.start(token)) * HEAP_PER_TEXT_BYTE + escapes * HEAP_PER_ESCAPE;
}

/** Checks that the whole tape, which has `size` bytes of text, fits the heap as JavaScript values. */
export function checkHeapForValues(context: Context, tape: Tape, size: number, line: number): void {
  checkHeap(
    context,
    size * HEAP_PER_TEXT_BYTE + (tape.length / Token.Size) * HEAP_PER_VALUE,
    "this line",
    line,
  );
}
