import { FsonlError } from "@fsonl/core";
import { Byte, ByteWriter, Fault, hasText, skipMark } from "@fsonl/core/internal";
import type { Context } from "../format.js";
import {
  type Flow,
  fromAsync,
  map,
  type Pause,
  pull,
  type Task,
  toAsync,
} from "../pipeline/flow.js";

/** Enough to tell every signature below. */
const SIGNATURE_SIZE = 4;

/** Stands for a character that was cut off, so that the reader finds its line bad. */
const NEVER_UTF8 = 0xff;

const GZIP = "\x1f\x8b";

/** What people give us by mistake, and the way out. */
const FOREIGN = [
  ["\xff\xfe\0\0", "UTF-32 text", "convert it first, with `iconv -f UTF-32 -t UTF-8`"],
  ["\0\0\xfe\xff", "UTF-32 text", "convert it first, with `iconv -f UTF-32 -t UTF-8`"],
  ["\x28\xb5\x2f\xfd", "compressed with Zstandard", "pipe it through `zstd -dc`"],
  ["\xfd7zX", "compressed with xz", "pipe it through `xz -dc`"],
  ["PK\x03\x04", "a zip archive", "unpack it first"],
];

/** Unpacks gzip, and turns any encoding into UTF-8 without a mark. Readers validate the UTF-8. */
export function* decode(
  stored: Flow<Uint8Array>,
  { options, platform }: Context,
): Flow<Uint8Array> {
  let { head, chunks } = yield* peek(stored);
  if (hasText(head, 0, GZIP)) {
    ({ head, chunks } = yield* peek(explainGzip(fromAsync(platform.gunzip(toAsync(chunks))))));
  }
  const foreign = FOREIGN.find(([signature]) => hasText(head, 0, signature));
  if (foreign) {
    throw new FsonlError("encoding_error", `the input is ${foreign[1]}`, { hint: foreign[2] });
  }
  const decoder = new TextDecoder(encodingOf(head, options.encoding), { fatal: true });
  if (decoder.encoding !== "utf-8") return yield* transcode(chunks, decoder, options.skipInvalid);
  let mark = skipMark(head, 0);
  yield* map(chunks, (chunk) => {
    const rest = chunk.subarray(mark);
    mark = 0;
    return rest;
  });
}

function encodingOf(head: Uint8Array, named: string | undefined): string {
  if (skipMark(head, 0) > 0) return "utf-8";
  if (hasText(head, 0, "\xff\xfe")) return "utf-16le";
  if (hasText(head, 0, "\xfe\xff")) return "utf-16be";
  if (named !== undefined) return named;
  // Every format starts with ASCII, which UTF-16 pairs with a zero byte.
  const zeros = Array.from(head.subarray(0, SIGNATURE_SIZE), (byte) =>
    byte === 0 ? "0" : "x",
  ).join("");
  return /^x0(x.)?$/.test(zeros) ? "utf-16le" : /^0x(.x)?$/.test(zeros) ? "utf-16be" : "utf-8";
}

/** A flow's first bytes, and the whole flow with those in one chunk. */
function* peek(flow: Flow<Uint8Array>): Task<{ head: Uint8Array; chunks: Flow<Uint8Array> }> {
  const rest: Iterator<Uint8Array | Pause> = flow[Symbol.iterator]();
  let head = (yield* pull(rest)) ?? new Uint8Array(0);
  while (head.length < SIGNATURE_SIZE) {
    const joined = new ByteWriter();
    joined.append(head);
    const more = yield* pull(rest);
    if (more) joined.append(more);
    head = joined.peek();
    if (!more) break;
  }
  return { head, chunks: rejoin(head, rest) };
}

function* rejoin(head: Uint8Array, rest: Iterator<Uint8Array | Pause>): Flow<Uint8Array> {
  try {
    yield head;
    yield* { [Symbol.iterator]: () => rest };
  } finally {
    rest.return?.();
  }
}

function* explainGzip(chunks: Flow<Uint8Array>): Flow<Uint8Array> {
  try {
    yield* chunks;
  } catch (error) {
    if (!(error instanceof Error) || error instanceof FsonlError || "syscall" in error) throw error;
    throw new FsonlError(
      "encoding_error",
      `the gzip data is cut off or damaged: ${error.message}`,
      {
        hint: "fetch the file again; `gzip -dc` gives the part that can be read",
      },
    );
  }
}

function* transcode(
  chunks: Flow<Uint8Array>,
  decoder: InstanceType<typeof TextDecoder>,
  skipInvalid: boolean | undefined,
): Flow<Uint8Array> {
  const out = new ByteWriter();
  try {
    yield* map(chunks, (chunk) => {
      // Line by line, so that all that precedes a bad byte is delivered and its line is known.
      for (let start = 0, end = 0; start < chunk.length; start = end) {
        end = chunk.indexOf(Byte.LineFeed, start) + 1 || chunk.length;
        if (decoder.encoding === "utf-16le") end = Math.min(end + 1, chunk.length);
        out.text(decoder.decode(chunk.subarray(start, end), { stream: true }));
      }
      return out.take();
    });
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    yield out.take();
    const reason = `this line is not valid ${decoder.encoding}`;
    throw new Fault(
      "encoding_error",
      reason,
      undefined,
      "name the file's encoding with --encoding NAME",
    );
  }
  try {
    out.text(decoder.decode());
  } catch {
    if (!skipInvalid) {
      const reason = `the input ends in the middle of a ${decoder.encoding} character`;
      const hint = "it was cut off; in NDJSON and FSONL, --skip-invalid passes over the last line";
      throw new Fault("encoding_error", reason, undefined, hint);
    }
    out.byte(NEVER_UTF8);
  }
  yield out.take();
}
