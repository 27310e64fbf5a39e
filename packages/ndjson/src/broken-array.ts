import { ParseError } from "@fsonl/core";
import { Byte, decodeText, SpanError, Tape } from "@fsonl/core/internal";
import {
  type Context,
  consume,
  contextFor,
  type Input,
  NDJSON_DIALECT,
  scanLine,
  type Task,
  ValueReader,
} from "@fsonl/engine/internal";

/** If an array parses for this many lines, it is not a log with truncated first lines. */
const ENOUGH_LINES = 8;

/** Its first item tells an array from a prefix such as `[INFO]` or `[12:00]`. */
const ARRAY_START = /^\s*\[\s*(?:[{["]|[\w.+-]+\s*,)/;

const HINT =
  "if it was cut off, fetch it again, or remove an unfinished last item and add `]`\n--from json then makes a record of each item";

/**
 * For an input whose first line is bad: fails if it is one JSON array that is cut off or damaged.
 * Skipping bad lines would keep only the items that no comma follows.
 */
export function* refuseBrokenArray(input: Input, context: Context, maxSize: number): Task<void> {
  const head = yield* input.head((bytes) => bytes.length > 256);
  if (!ARRAY_START.test(decodeText(head.subarray(0, 256)))) return;
  const reader = new ValueReader(contextFor(true, context), { comments: false, unwrap: true });
  try {
    yield* consume(reader.read(input.chunks(true)), () => reader.topLevelCount > 1);
  } catch (error) {
    if (!(error instanceof ParseError) || reader.topLevelCount > 1) return;
    const lines = yield* checkFirstLines(input, maxSize);
    // It is a log if the second line is valid, or if more lines follow the array's error.
    if (lines[1] || (error.line ?? 0) < lines.length) return;
    const reason = `this is one JSON array, not JSON lines, and it is broken: ${error.reason}`;
    throw new ParseError(reason, { ...error, hint: HINT });
  }
}

/** Whether each of the first lines that are not blank is JSON. */
function* checkFirstLines(input: Input, maxSize: number): Task<boolean[]> {
  const tape = new Tape(NDJSON_DIALECT);
  const areValid: boolean[] = [];
  try {
    yield* consume(input.lines(true, maxSize), ({ bytes }) => {
      tape.load(bytes);
      for (let at = 0; at < bytes.length; at = bytes.indexOf(Byte.LineFeed, at) + 1) {
        try {
          scanLine(tape, at);
          if (tape.length > 0) areValid.push(true);
        } catch (error) {
          if (!(error instanceof SpanError)) throw error;
          areValid.push(false);
        }
        if (areValid.length === ENOUGH_LINES) return true;
      }
      return false;
    });
  } catch (error) {
    // A line is over the size limit, which did not stop the array's reader. Go by the lines so far.
    if (!(error instanceof SpanError)) throw error;
  }
  return areValid;
}
