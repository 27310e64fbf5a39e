import { type LineReader, Token } from "@fsonl/core/internal";
import type { Context } from "@fsonl/engine/internal";

/** Bytes of heap for one parameter of a type, from inference to its writer. */
const HEAP_PER_PARAMETER = 2400;
const HEAP_PER_TEXT_BYTE = 8;
const HEAP_PER_VALUE = 320;

export function checkHeapForTypes(context: Context, parameterCount: number): void {
  context.checkHeap(parameterCount * HEAP_PER_PARAMETER, "a schema with this many keys");
}

/** Checks that an entry fits the heap as JavaScript values. */
export function checkHeapForEntry(context: Context, { line, lineNumber }: LineReader): void {
  const { tape, start, end } = line;
  const needed = (end - start) * HEAP_PER_TEXT_BYTE + (tape.length / Token.Size) * HEAP_PER_VALUE;
  context.checkHeap(needed, "this line", lineNumber);
}
