import { Byte, ByteWriter, Hint, SpanError } from "@fsonl/core/internal";
import type { Context } from "../streams/context.js";
import { Flow, Task } from "../streams/flow.js";
import { runtimeDecoder } from "./runtime-decoder.js";
import { Utf8Watch } from "./utf8-watch.js";

/** Stands for a character that was cut off, so that the reader finds its line bad. */
const NEVER_UTF8 = 0xff;

/** Turns another encoding into UTF-8. */
export function* transcode(
  chunks: Flow<Uint8Array>,
  encoding: string,
  { options, platform, report }: Context,
): Flow<Uint8Array> {
  const loading = platform.loadDecoder?.(encoding);
  const decoder = loading ? yield* Task.wait(loading) : runtimeDecoder(encoding);
  const watch = encoding.startsWith("utf-16") ? undefined : new Utf8Watch();
  const out = new ByteWriter();
  const refuse = (reason: string, ...hints: (string | undefined)[]) => {
    const utf8 = watch?.looksLikeUtf8 ? "it looks like UTF-8; if so, leave out --encoding" : "";
    return new SpanError("encoding_error", reason, undefined, Hint.join(utf8, ...hints));
  };

  yield* Flow.flatMap(chunks, function* (chunk) {
    watch?.write(chunk);
    // Line by line, so that all that precedes a bad byte is delivered and its line is known.
    for (let start = 0, end = 0; start < chunk.length; start = end) {
      end = chunk.indexOf(Byte.LineFeed, start) + 1 || chunk.length;
      if (encoding === "utf-16le") end = Math.min(end + 1, chunk.length);
      const text = decoder.write(chunk.subarray(start, end));
      if (text === undefined) {
        yield out.take();
        const hint = "if the file is in another encoding, name that with --encoding NAME";
        throw refuse(`this line is not valid ${encoding}`, decoder.hint, hint);
      }
      out.text(text);
    }
    yield out.take();
  });

  watch?.end();
  const last = decoder.end();
  if (last !== undefined) out.text(last);
  else if (options.skipInvalid) out.byte(NEVER_UTF8);
  else {
    const hint = "it was cut off; in NDJSON and FSONL, --skip-invalid passes over the last line";
    throw refuse(`the input ends in the middle of a ${encoding} character`, hint);
  }
  // It is a fact about the input as a whole, so further readings do not count.
  if (watch?.looksLikeUtf8 && !report.losses.some(({ code }) => code === "looks-like-utf8")) {
    report.add("looks-like-utf8", () => ({ line: watch.line }));
  }
  yield out.take();
}
