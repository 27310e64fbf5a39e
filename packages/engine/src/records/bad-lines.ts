import { Byte, Dialect, SpanError, Tape } from "@fsonl/core/internal";
import { scanLine } from "./json-lines.js";

export const SKIP_ADVICE = "fix the line, or skip bad lines with --skip-invalid";

/** How many lines after a bad one are tried, to see whether skipping would leave anything. */
const LOOK_AHEAD = 1000;

/** Whether there is a line of JSON at `start` or soon after it, if only behind NUL bytes. */
export function hasJsonLine(bytes: Uint8Array, start: number): boolean {
  const tape = new Tape(Dialect.Ndjson);
  tape.load(bytes);
  for (let at = start, count = 0; at < bytes.length && count < LOOK_AHEAD; count++) {
    while (bytes[at] === Byte.Nul) at++;
    try {
      scanLine(tape, at);
      if (tape.length > 0) return true;
    } catch (error) {
      if (!(error instanceof SpanError)) throw error;
    }
    at = bytes.indexOf(Byte.LineFeed, at) + 1;
  }
  return false;
}
