import { FsonlError, type Source } from "@fsonl/core";
import { checkText, chunksOf, Utf8, viewOf } from "@fsonl/core/internal";
import { Flow } from "../streams/flow.js";
import { decode } from "./decode.js";
import type { Feed } from "./input.js";
import { Snapshot } from "./snapshot.js";

/** A source, or a function that opens it afresh, so that reading twice needs no copy in memory. */
export type ConvertSource = Source | (() => Source);

/** `signal` closes a source that has to be waited for. */
export function feedOf(source: ConvertSource, signal?: AbortSignal): Feed {
  if (typeof source === "string") return textFeed(source);
  const bytes = viewOf(source);
  if (bytes) return { chunks: () => [bytes], isRepeatable: true, decode };
  const read = (opened: Source) => chunksOf(opened, signal, encodeWellFormed);
  if (typeof source !== "function") {
    return { chunks: () => Flow.fromAsync(read(source)), isRepeatable: false, decode };
  }
  const snapshot = new Snapshot();
  async function* reopen(open: () => Source): AsyncGenerator<Uint8Array> {
    signal?.throwIfAborted();
    yield* snapshot.read(read(open()));
  }
  return { chunks: () => Flow.fromAsync(reopen(source)), isRepeatable: true, decode };
}

/** It is apart from `feedOf` so that a bundle of `parse` has no code for streams. */
export function textFeed(text: string): Feed {
  checkText(text);
  const bytes = encodeWellFormed(text.replace(/^\ufeff/, ""));
  return { chunks: () => [bytes], isRepeatable: true, isDecoded: true };
}

function encodeWellFormed(text: string): Uint8Array {
  if (text.isWellFormed()) return Utf8.encode(text);
  const reason = "the text holds half of a surrogate pair, which no file can";
  const hint = "write it as an escape, such as `\\ud83c`";
  throw new FsonlError("encoding_error", reason, { hint });
}
