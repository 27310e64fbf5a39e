import { Byte, Dialect, endsLine, Kind, SpanError, Tape } from "@fsonl/core/internal";
import { consume, type Input, scanLine, skipLead, type Task } from "@fsonl/engine/internal";

/**
 * What a line holds: one array, other JSON, a value with something wrong after it, a value that goes
 * on past the line, or something bad. An `unread` line is over the size limit, and is the last.
 */
export type LineKind = "array" | "json" | "trailed" | "unfinished" | "bad" | "unread";

/** The kinds of the first lines that are not blank, as many as it takes for `isEnough`. */
export function* firstLines(
  input: Input,
  maxSize: number,
  isEnough: (kinds: LineKind[]) => boolean,
): Task<LineKind[]> {
  const tape = new Tape(Dialect.Ndjson);
  const kinds: LineKind[] = [];
  try {
    yield* consume(input.lines(true, maxSize), ({ bytes }) => {
      tape.load(bytes);
      for (let at = 0; at < bytes.length; at = bytes.indexOf(Byte.LineFeed, at) + 1) {
        const kind = kindOfLine(tape, at);
        if (!kind) continue;
        kinds.push(kind);
        if (isEnough(kinds)) return true;
      }
      return false;
    });
  } catch (error) {
    if (!(error instanceof SpanError)) throw error;
    kinds.push("unread");
  }
  return kinds;
}

function kindOfLine(tape: Tape, start: number): LineKind | undefined {
  try {
    scanLine(tape, start);
  } catch (error) {
    if (!(error instanceof SpanError)) throw error;
    if (!error.span || startsWithValue(tape, start)) return "trailed";
    return endsLine(tape.bytes, error.span.start) ? "unfinished" : "bad";
  }
  if (tape.length === 0) return undefined;
  return tape.kind(0) === Kind.Array && tape.next(0) === tape.length ? "array" : "json";
}

/** Whether a line starts with a whole value, whatever follows it. */
function startsWithValue(tape: Tape, lineStart: number): boolean {
  try {
    return tape.scan(skipLead(tape, lineStart)) > 0;
  } catch {
    return false;
  }
}
