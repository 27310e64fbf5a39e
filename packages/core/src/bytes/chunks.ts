import { assertArgument } from "../arguments.js";
import { itemsOf, type WebStream } from "./source-items.js";
import { Utf8 } from "./utf8.js";

type Chunk = string | ArrayBufferView | ArrayBufferLike;

/** Text or its bytes: whole, or in chunks from a Node stream, a web stream or any iterable. */
export type Source = Chunk | Iterable<Chunk> | AsyncIterable<Chunk> | WebStream<Chunk>;

const ENDS_IN_HIGH_SURROGATE = /[\ud800-\udbff]/;

/** The bytes of a buffer, or of the part of one that a view shows. */
export function viewOf(value: unknown): Uint8Array | undefined {
  // Node's Buffer is a subclass; hot loops stay fast when they meet one class only.
  if (ArrayBuffer.isView(value))
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  const isBuffer = Object.prototype.toString.call(value).endsWith("ArrayBuffer]");
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : undefined;
}

export async function* chunksOf(
  source: Source,
  signal?: AbortSignal,
  encode = Utf8.encode,
): AsyncGenerator<Uint8Array> {
  const chunks = typeof source === "string" || viewOf(source) ? [source] : source;
  const marks = ["getReader", Symbol.iterator, Symbol.asyncIterator];
  const isSource = marks.some((mark) => mark in Object(chunks));
  const what = "a string, bytes, a stream or an iterable of chunks";
  assertArgument(isSource, "the source", what, source);
  // A chunk of text may end between the halves of a surrogate pair.
  let half = "";
  for await (const chunk of itemsOf(chunks as Iterable<unknown>, signal)) {
    if (typeof chunk === "string") {
      const text = half + chunk;
      half = ENDS_IN_HIGH_SURROGATE.test(text.slice(-1)) ? text.slice(-1) : "";
      yield encode(half ? text.slice(0, -1) : text);
    } else {
      const bytes = viewOf(chunk);
      assertArgument(bytes !== undefined, "each chunk", "a string or a Uint8Array", chunk);
      yield bytes as Uint8Array;
    }
  }
  if (half) yield encode(half);
}
