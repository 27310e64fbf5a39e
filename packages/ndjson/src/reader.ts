import { FsonlError } from "@fsonl/core";
import {
  Byte,
  decodeText,
  endsLine,
  Kind,
  MAX_SIZE,
  SpanError,
  scanValue,
  Tape,
} from "@fsonl/core/internal";
import {
  type Context,
  consume,
  contextFor,
  type Data,
  type Input,
  NDJSON_DIALECT,
  scanLine,
  skipLead,
  type Task,
  ValueReader,
} from "@fsonl/engine/internal";
import { refuseBrokenArray } from "./broken-array.js";

const ARRAY_NOTICE =
  "the input is one array, and so one record; --from json makes a record of each item";

const MULTI_LINE = { comments: false, unwrap: false };

export function* read(input: Input, context: Context): Task<Data> {
  const maxSize = context.options.maxSize ?? MAX_SIZE;
  const start = yield* peekStart(input, maxSize);
  if (start === "array") context.report.notices.add(ARRAY_NOTICE);
  if (start === "unfinished" || start === "bad") yield* refuseBrokenArray(input, context, maxSize);
  if (start === "unfinished" && (yield* isPrettyPrinted(input, context))) {
    return {
      shape: "list",
      blocks: (prepass) =>
        new ValueReader(contextFor(prepass, context), MULTI_LINE).read(input.chunks(prepass)),
    };
  }
  // Pass the lines on unparsed: the next stage validates them as it scans them.
  return { shape: "list", blocks: (prepass) => input.lines(prepass, maxSize) };
}

/** Whether the first value goes on past its line or is bad, or the whole input is one array. */
function* peekStart(input: Input, maxSize: number): Task<"unfinished" | "bad" | "array" | "lines"> {
  const tape = new Tape(NDJSON_DIALECT);
  let [count, isArray, lineStart] = [0, false, 0];
  try {
    yield* consume(input.lines(true, maxSize), ({ bytes }) => {
      tape.load(bytes);
      for (lineStart = 0; lineStart < bytes.length; ) {
        lineStart = scanLine(tape, lineStart);
        if (tape.length === 0) continue;
        isArray = ++count === 1 && tape.kind(0) === Kind.Array && tape.next(0) === tape.length;
        if (!isArray) return true;
      }
      return false;
    });
  } catch (error) {
    if (!(error instanceof SpanError)) throw error;
    const end = error.span?.start;
    if (count > 0 || end === undefined || startsWithValue(tape, lineStart)) return "lines";
    return endsLine(tape.bytes, end) ? "unfinished" : "bad";
  }
  return isArray ? "array" : "lines";
}

/** Whether a line starts with a whole value, whatever follows it. */
function startsWithValue(tape: Tape, lineStart: number): boolean {
  try {
    return scanValue(tape, skipLead(tape, lineStart)) > 0;
  } catch {
    return false;
  }
}

/** Whether the first value spans several lines, as opposed to being a truncated line. */
function* isPrettyPrinted(input: Input, context: Context): Task<boolean> {
  const reader = new ValueReader(contextFor(true, context), MULTI_LINE);
  let isArray = false;
  try {
    yield* consume(reader.read(input.chunks(true)), ({ bytes }) => {
      isArray ||= bytes[0] === Byte.OpenBracket;
      return reader.recordCount > 1;
    });
  } catch (error) {
    if (!(error instanceof FsonlError)) throw error;
    if (reader.recordCount > 0 || error.kind === "limit_error") return true;
    // The first value is invalid, so guess from its layout whether it was pretty-printed.
    const head = decodeText((yield* input.head((bytes) => bytes.length > 256)).subarray(0, 256));
    return /^\s*(\{\s*\n\s*"|\[\s*\n[ \t]+\S)/.test(head);
  }
  if (isArray && reader.recordCount === 1) context.report.notices.add(ARRAY_NOTICE);
  return true;
}
