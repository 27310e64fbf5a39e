import { demand } from "../arguments.js";
import { encodeText } from "./utf8.js";

/** The part of a web `ReadableStream` that is needed, since not every browser can iterate one. */
interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: string | Uint8Array }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/** Text or its bytes: whole, or in chunks from a Node stream, a web stream or any iterable. */
export type Source =
  | string
  | Uint8Array
  | Iterable<string | Uint8Array>
  | AsyncIterable<string | Uint8Array>
  | WebStream;

const ENDS_IN_HIGH_SURROGATE = /[\ud800-\udbff]/;

export async function* chunksOf(source: Source, encode = encodeText): AsyncGenerator<Uint8Array> {
  // A chunk of text may end between the halves of a surrogate pair.
  let half = "";
  for await (const chunk of iterate(source)) {
    if (typeof chunk === "string") {
      const text = half + chunk;
      half = ENDS_IN_HIGH_SURROGATE.test(text.slice(-1)) ? text.slice(-1) : "";
      yield encode(half ? text.slice(0, -1) : text);
    } else {
      demand(ArrayBuffer.isView(chunk), "each chunk", "a string or a Uint8Array", chunk);
      // Node's Buffer is a subclass; hot loops stay fast when they meet one class only.
      yield new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
    }
  }
  if (half) yield encode(half);
}

function checkSource(source: unknown): void {
  const marks = ["getReader", Symbol.iterator, Symbol.asyncIterator];
  const isSource = marks.some((mark) => mark in Object(source));
  demand(isSource, "the source", "a string, bytes, a stream or an iterable of chunks", source);
}

async function* iterate(source: Source): AsyncGenerator<string | Uint8Array> {
  checkSource(source);
  if (typeof source === "string" || ArrayBuffer.isView(source)) yield source;
  else if ("getReader" in source) yield* readWebStream(source);
  else yield* source;
}

async function* readWebStream(stream: WebStream): AsyncGenerator<string | Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) {
      if (step.value !== undefined) yield step.value;
    }
  } finally {
    await reader.cancel();
    reader.releaseLock();
  }
}
