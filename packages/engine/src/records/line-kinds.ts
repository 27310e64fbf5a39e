import { Byte, Dialect, Kind, SpanError, Tape } from "@fsonl/core/internal";
import { Flow, type Task } from "../streams/flow.js";
import { scanLine, skipLead } from "./json-lines.js";

/** How many lines after a bad one are tried, to see whether skipping would leave anything. */
const LOOK_AHEAD = 1000;

/**
 * What a line holds: one array, other JSON, a value with something wrong after it, a value that goes
 * on past the line, or something bad. An `unread` line is over the size limit, and is the last.
 */
type LineKind = "array" | "json" | "trailed" | "unfinished" | "bad" | "unread";

/** The kinds of the first lines that are not blank, as many as it takes for `isEnough`. */
export function* lineKinds(
  blocks: Flow<{ readonly bytes: Uint8Array }>,
  isEnough: (kinds: LineKind[]) => boolean,
): Task<LineKind[]> {
  const tape = new Tape(Dialect.Ndjson);
  const kinds: LineKind[] = [];
  try {
    yield* Flow.consume(blocks, ({ bytes }) => {
      tape.load(bytes);
      for (let at = 0; at < bytes.length; at = bytes.indexOf(Byte.LineFeed, at) + 1) {
        const kind = kindOfLine(tape, at);
        if (kind) kinds.push(kind);
        if (kind && isEnough(kinds)) return true;
      }
      return false;
    });
  } catch (error) {
    if (!(error instanceof SpanError)) throw error;
    kinds.push("unread");
  }
  return kinds;
}

/** Whether there is a line of JSON at `start` or soon after it, if only behind NUL bytes. */
export function hasJsonLine(bytes: Uint8Array, start: number): boolean {
  const tape = new Tape(Dialect.Ndjson);
  tape.load(bytes);
  for (let at = start, count = 0; at < bytes.length && count < LOOK_AHEAD; count++) {
    while (bytes[at] === Byte.Nul) at++;
    if (["json", "array"].includes(kindOfLine(tape, at) ?? "")) return true;
    at = bytes.indexOf(Byte.LineFeed, at) + 1;
  }
  return false;
}

function kindOfLine(tape: Tape, start: number): LineKind | undefined {
  try {
    scanLine(tape, start);
  } catch (error) {
    if (!(error instanceof SpanError)) throw error;
    if (!error.span || startsWithValue(tape, start)) return "trailed";
    return tape.endsLine(error.span.start) ? "unfinished" : "bad";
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
