import { FsonlError, type Source } from "@fsonl/core";
import { chunksOf, encodeText, LONE_SURROGATE } from "@fsonl/core/internal";
import { fromAsync } from "../flows/flow.js";
import type { Feed } from "./input.js";
import { Snapshot } from "./snapshot.js";

/** A source, or a function that opens it afresh, so that reading twice needs no copy in memory. */
export type ConvertSource = Source | (() => Source);

const SPENT =
  "the source was spent when it was read again; open it afresh each time, or pass the stream itself";

export function feedOf(source: ConvertSource): Feed {
  if (typeof source === "string" || ArrayBuffer.isView(source)) {
    const bytes =
      typeof source === "string"
        ? encodeWellFormed(source)
        : new Uint8Array(source.buffer, source.byteOffset, source.length);
    return { chunks: () => [bytes], isRepeatable: true };
  }
  if (typeof source === "function") return reopening(source);
  return { chunks: () => fromAsync(chunksOf(source, encodeWellFormed)), isRepeatable: false };
}

/** A function that hands out a spent stream would lose the data without a word, so that is checked. */
function reopening(open: () => Source): Feed {
  let previous: Source | undefined;
  const snapshot = new Snapshot();
  async function* read(): AsyncGenerator<Uint8Array> {
    const source = open();
    const isStream = ["pipe", "getReader", "next"].some((mark) => mark in Object(source));
    if (isStream && source === previous) throw new TypeError(SPENT);
    previous = source;
    yield* snapshot.read(chunksOf(source, encodeWellFormed));
  }
  return { chunks: () => fromAsync(read()), isRepeatable: true };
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
