import { Byte, SpanError, Tape } from "@fsonl/core/internal";
import type { Report } from "../model/losses.js";
import { NDJSON_DIALECT, scanLine } from "./json-lines.js";

export const SKIP_ADVICE = "fix the line, or skip bad lines with --skip-invalid";

/** How many lines after a bad one are tried, to see whether skipping would leave anything. */
const LOOK_AHEAD = 1000;

/**
 * Rotation and crashes leave NUL bytes in front of a record that is intact. This skips a bad line
 * up to its last NUL, if more follows, and tells how many bytes that was.
 */
export function skipPadding(text: Uint8Array, line: number, report: Report): number {
  const end = text.lastIndexOf(Byte.Nul) + 1;
  // A lone NUL inside a line is damage to that record, and what follows it is no record.
  const isPadding = end === 1 || (end > 1 && text[end - 2] === Byte.Nul);
  if (!isPadding || text[end] <= Byte.Space) return 0;
  const padding = text.slice(0, end + 1).fill(Byte.LineFeed, end);
  report.skip(line, padding, "NUL bytes stand before a record, which is kept");
  return end;
}

/** Whether there is a line of JSON at `start` or soon after it, if only behind NUL bytes. */
export function hasJsonLine(bytes: Uint8Array, start: number): boolean {
  const tape = new Tape(NDJSON_DIALECT);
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
