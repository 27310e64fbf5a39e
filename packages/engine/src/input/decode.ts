import { Byte, ByteWriter, hasText, skipBom } from "@fsonl/core/internal";
import type { Context, Stored } from "../streams/context.js";
import { type Flow, map, type Pause, pull, type Task } from "../streams/flow.js";
import { gunzip } from "./gunzip.js";
import { HEAD_SIZE, programFor, refuseForeign } from "./signatures.js";
import { transcode } from "./transcode.js";

/** Enough to tell gzip, and UTF-16 with or without a mark. */
const SIGNATURE_SIZE = 4;

const BZIP2_SIGNATURE_SIZE = 10;

const GUESS_NOTICE =
  "a NUL at its start makes the input UTF-16; if it is not, add --encoding utf-8";

const GZIP = "\x1f\x8b";

/** What is stored, without its compression. */
export function unpack(stored: Flow<Uint8Array>, platform: Context["platform"]): Flow<Uint8Array> {
  return withHead(stored, (head, chunks) => {
    if (hasText(head, 0, GZIP)) return gunzip(chunks);
    const program = programFor(head);
    return program && platform.unpack ? platform.unpack(program, chunks) : chunks;
  });
}

/** Turns a feed, in any compression and encoding, into UTF-8 without a mark. Readers validate the UTF-8. */
export function decode(feed: Stored, again: boolean, context: Context): Flow<Uint8Array> {
  const plain = feed.unpacked?.(again) ?? unpack(feed.chunks(), context.platform);
  return withHead(plain, (head, unpacked) => {
    const chunks = refuseForeign(unpacked);
    const encoding = encodingOf(head, context.options.encoding);
    if (encoding !== "utf-8" && !context.options.encoding && head.subarray(0, 2).includes(0)) {
      context.report.notices.add(GUESS_NOTICE);
    }
    if (encoding !== "utf-8") return transcode(chunks, encoding, context);
    let mark = skipBom(head, 0);
    return map(chunks, (chunk) => {
      const rest = chunk.subarray(mark);
      mark = 0;
      return rest;
    });
  });
}

/** True only if `unpack` and `decode` would surely give these bytes as they are. UTF-16 and tar have a NUL near the start. */
export function needsNoDecoding(bytes: Uint8Array, { options }: Context): boolean {
  const startsAsText =
    bytes[0] === Byte.OpenBrace || bytes[0] === Byte.Slash || bytes[0] === Byte.At;
  return (
    startsAsText && options.encoding === undefined && !bytes.subarray(0, HEAD_SIZE).includes(0)
  );
}

function encodingOf(head: Uint8Array, named: string | undefined): string {
  if (skipBom(head, 0) > 0) return "utf-8";
  const start = String.fromCharCode(...head.subarray(0, SIGNATURE_SIZE));
  if (start.startsWith("\xff\xfe")) return "utf-16le";
  if (start.startsWith("\xfe\xff")) return "utf-16be";
  if (named !== undefined) return named;
  // Every format starts with ASCII, which UTF-16 pairs with a zero byte.
  if (/^[^\0]\0([^\0].)?$/s.test(start)) return "utf-16le";
  return /^\0[^\0](.[^\0])?$/s.test(start) ? "utf-16be" : "utf-8";
}

/**
 * Gives `use` a flow's first bytes, and the whole flow with those in one chunk. The flow is closed
 * here, since an abort or an error may come before `use` has begun to read it.
 */
function* withHead(
  flow: Flow<Uint8Array>,
  use: (head: Uint8Array, chunks: Flow<Uint8Array>) => Flow<Uint8Array>,
): Flow<Uint8Array> {
  const rest: Iterator<Uint8Array | Pause> = flow[Symbol.iterator]();
  try {
    const head = yield* pullHead(rest);
    yield* use(head, rejoin(head, rest));
  } finally {
    rest.return?.();
  }
}

function* pullHead(chunks: Iterator<Uint8Array | Pause>): Task<Uint8Array> {
  let head = (yield* pull(chunks)) ?? new Uint8Array(0);
  while (head.length < (hasText(head, 0, "BZh") ? BZIP2_SIGNATURE_SIZE : SIGNATURE_SIZE)) {
    const joined = new ByteWriter();
    joined.append(head);
    const more = yield* pull(chunks);
    if (more) joined.append(more);
    head = joined.peek();
    if (!more) break;
  }
  return head;
}

function* rejoin(head: Uint8Array, rest: Iterator<Uint8Array | Pause>): Flow<Uint8Array> {
  yield head;
  yield* { [Symbol.iterator]: () => rest };
}
