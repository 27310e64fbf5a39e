import { FsonlError, type Source } from "@fsonl/core";
import { chunksOf, encodeText, LONE_SURROGATE } from "@fsonl/core/internal";
import { fromAsync } from "../pipeline/flow.js";
import type { Feed } from "./input.js";

/** A source, or a function that opens it afresh, so that reading twice needs no copy in memory. */
export type ConvertSource = Source | (() => Source);

export function feedOf(source: ConvertSource): Feed {
  if (typeof source === "string" || ArrayBuffer.isView(source)) {
    const bytes =
      typeof source === "string"
        ? encodeWellFormed(source)
        : new Uint8Array(source.buffer, source.byteOffset, source.length);
    return { chunks: () => [bytes], isRepeatable: true };
  }
  const open = typeof source === "function" ? source : () => source;
  return {
    chunks: () => fromAsync(chunksOf(open(), encodeWellFormed)),
    isRepeatable: typeof source === "function",
  };
}

function encodeWellFormed(text: string): Uint8Array {
  if (!LONE_SURROGATE.test(text)) return encodeText(text);
  const hint = "write it as an escape, such as `\\ud83c`";
  throw new FsonlError(
    "encoding_error",
    "the text holds half of a surrogate pair, which no file can",
    { hint },
  );
}
