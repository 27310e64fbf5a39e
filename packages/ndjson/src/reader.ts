import { FsonlError, ParseError } from "@fsonl/core";
import { Byte, Utf8 } from "@fsonl/core/internal";
import {
  type Context,
  type Data,
  Flow,
  type Input,
  lineKinds,
  type Task,
  ValueReader,
} from "@fsonl/engine/internal";

/** If an array parses for this many lines, it is not a log with truncated first lines. */
const ENOUGH_LINES = 8;

/** Its first item tells an array from a prefix such as `[INFO]` or `[12:00]`. */
const ARRAY_START = /^\s*\[\s*(?:[{["]|[\w.+-]+\s*,)/;

const BROKEN_HINT =
  "if it was cut off, fetch it again, or remove an unfinished last item and add `]`\n--from json then makes a record of each item";

const ARRAY_NOTICE =
  "the input is one array, and so one record; --from json makes a record of each item";

const MULTI_LINE = { comments: false, unwrap: false };

export function* read(input: Input, context: Context): Task<Data> {
  const maxSize = context.maxSize;
  // Only after an array does it matter whether another line follows.
  const isEnough = (kinds: string[]) => kinds[0] !== "array" || kinds.length > 1;
  const [start, next] = yield* lineKinds(input.lines(true, maxSize), isEnough);
  if (start === "array" && !next) context.report.notices.add(ARRAY_NOTICE);
  if (start === "unfinished" || start === "bad") yield* refuseBrokenArray(input, context, maxSize);
  if (start === "unfinished" && (yield* isPrettyPrinted(input, context))) {
    return {
      shape: "list",
      blocks: (prepass) =>
        new ValueReader(context.forPass(prepass), MULTI_LINE).read(input.chunks(prepass)),
    };
  }
  // Pass the lines on unparsed: the next stage validates them as it scans them.
  return { shape: "list", blocks: (prepass) => input.lines(prepass, maxSize) };
}

/**
 * For an input whose first line is bad: fails if it is one JSON array that is cut off or damaged.
 * Skipping bad lines would keep only the items that no comma follows.
 */
function* refuseBrokenArray(input: Input, context: Context, maxSize: number): Task<void> {
  if (!ARRAY_START.test(yield* headOf(input))) return;
  const reader = new ValueReader(context.forPass(true), { comments: false, unwrap: true });
  try {
    yield* Flow.consume(reader.read(input.chunks(true)), () => reader.topLevelCount > 1);
  } catch (error) {
    if (!(error instanceof ParseError) || reader.topLevelCount > 1) return;
    const lines = input.lines(true, maxSize);
    const kinds = yield* lineKinds(lines, ({ length }) => length === ENOUGH_LINES);
    const count = kinds.filter((kind) => kind !== "unread").length;
    // It is a log if the second line is valid, or if more lines follow the array's error.
    if (kinds[1] === "json" || kinds[1] === "array" || (error.line ?? 0) < count) return;
    const reason = `this is one JSON array, not JSON lines, and it is broken: ${error.reason}`;
    throw new ParseError(reason, { ...error, hint: BROKEN_HINT });
  }
}

/** Whether the first value spans several lines, as opposed to being a truncated line. */
function* isPrettyPrinted(input: Input, context: Context): Task<boolean> {
  const reader = new ValueReader(context.forPass(true), MULTI_LINE);
  let isArray = false;
  try {
    yield* Flow.consume(reader.read(input.chunks(true)), ({ bytes }) => {
      isArray ||= bytes[0] === Byte.OpenBracket;
      return reader.recordCount > 1;
    });
  } catch (error) {
    if (!(error instanceof FsonlError)) throw error;
    if (reader.recordCount > 0 || error.kind === "limit_error") return true;
    // The first value is invalid, so guess from its layout whether it was pretty-printed.
    return /^\s*(\{\s*\n\s*"|\[\s*\n[ \t]+\S)/.test(yield* headOf(input));
  }
  if (isArray && reader.recordCount === 1) context.report.notices.add(ARRAY_NOTICE);
  return true;
}

function* headOf(input: Input): Task<string> {
  return Utf8.decode((yield* input.head((bytes) => bytes.length > 256)).subarray(0, 256));
}
