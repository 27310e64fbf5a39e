import { Byte, Kind, type Tape, Token } from "@fsonl/core/internal";

/** Work on a text of at most this size always fits. */
const SMALL_TEXT = 2 ** 17;

const HEAP_PER_TEXT_BYTE = 8;
const HEAP_PER_ESCAPE = 64;
const HEAP_PER_VALUE = 320;

/** The heap that a record's largest scalar takes as a string, and its widest object as a map. */
export function heapForRecord(tape: Tape, root: number): number {
  if (tape.end(root) - tape.start(root) <= SMALL_TEXT) return 0;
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
  return largest + (widest + specials) * HEAP_PER_VALUE;
}

function heapForScalar(tape: Tape, token: number): number {
  let escapes = 0;
  for (let at = tape.start(token); at < tape.end(token); at++) {
    if (tape.bytes[at] === Byte.Backslash) escapes++;
  }
  return (tape.end(token) - tape.start(token)) * HEAP_PER_TEXT_BYTE + escapes * HEAP_PER_ESCAPE;
}
