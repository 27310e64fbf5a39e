import { Utf8 } from "@fsonl/core/internal";
import type { Context, Stored } from "../streams/context.js";
import { Flow } from "../streams/flow.js";
import { Compression } from "./compression.js";
import { SIGNATURE_SIZE, withHead } from "./head.js";
import { refuseForeign } from "./signatures.js";
import { transcode } from "./transcode.js";

const GUESS_NOTICE =
  "a NUL at its start makes the input UTF-16; if it is not, add --encoding utf-8";

/** Turns a feed, in any compression and encoding, into UTF-8 without a mark. Readers validate the UTF-8. */
export function decode(feed: Stored, again: boolean, context: Context): Flow<Uint8Array> {
  const plain = feed.unpacked?.(again) ?? Compression.unpack(feed.chunks(), context.platform);
  return withHead(plain, (head, unpacked) => {
    const chunks = refuseForeign(unpacked);
    const encoding = encodingOf(head, context.options.encoding);
    if (encoding !== "utf-8" && !context.options.encoding && head.subarray(0, 2).includes(0)) {
      context.report.notices.add(GUESS_NOTICE);
    }
    if (encoding !== "utf-8") return transcode(chunks, encoding, context);
    let mark = Utf8.skipBom(head, 0);
    return Flow.map(chunks, (chunk) => {
      const rest = chunk.subarray(mark);
      mark = 0;
      return rest;
    });
  });
}

function encodingOf(head: Uint8Array, named: string | undefined): string {
  if (Utf8.skipBom(head, 0) > 0) return "utf-8";
  const start = String.fromCharCode(...head.subarray(0, SIGNATURE_SIZE));
  if (start.startsWith("\xff\xfe")) return "utf-16le";
  if (start.startsWith("\xfe\xff")) return "utf-16be";
  if (named !== undefined) return named;
  // Every format starts with ASCII, which UTF-16 pairs with a zero byte.
  if (/^[^\0]\0([^\0].)?$/s.test(start)) return "utf-16le";
  return /^\0[^\0](.[^\0])?$/s.test(start) ? "utf-16be" : "utf-8";
}
