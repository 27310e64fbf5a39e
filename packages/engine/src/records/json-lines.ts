import { Byte, Hint, Kind, SpanError, type Tape, Utf8 } from "@fsonl/core/internal";

/** Scans all the values on the line at `start`, and returns the start of the next line. */
export function scanLine(tape: Tape, start: number): number {
  const { bytes } = tape;
  let at = bytes[start] === Byte.OpenBrace ? start : skipLead(tape, start);
  tape.clear();
  while (!tape.endsLine(at)) {
    const root = tape.length;
    const end = tape.scan(at);
    if (bytes[end] === Byte.LineFeed) return end + 1;
    at = tape.skipGap(end);
    if (!tape.endsLine(at)) checkNeighbours(tape, root, at);
  }
  return bytes[at] === Byte.LineFeed ? at + 1 : at + 2;
}

/** Where the first value of a line starts. */
export function skipLead(tape: Tape, start: number): number {
  // Files that were joined with `cat` have their byte-order marks at the start of a line.
  let at = Utf8.skipBom(tape.bytes, start);
  while (tape.bytes[at] === Byte.RecordSeparator) at++;
  return tape.skipGap(at);
}

function checkNeighbours(tape: Tape, root: number, next: number): void {
  const start = tape.end(root);
  if (tape.bytes.subarray(start, next).includes(Byte.CarriageReturn)) {
    const reason = "two records are parted by a CR, which does not end a line";
    throw new SpanError("syntax_error", reason, { start, end: next }, Hint.OLD_MAC);
  }
  checkSeparated(tape, root, next, "the end of the line");
}

/** Values may be run together where that is not ambiguous, as `1-2` and `nullnull` would be. */
export function checkSeparated(tape: Tape, root: number, next: number, what: string): void {
  const follower = String.fromCharCode(tape.bytes[next]);
  const isApart = next > tape.end(root);
  const closesItself = tape.kind(root) & (Kind.Container | Kind.String);
  if ('{["'.includes(follower) && (isApart || closesItself)) return;
  if (isApart && /[-\dtfnNI]/.test(follower)) return;
  const hint =
    "records take no commas between them\nif this is a JSON array, it needs `[` and `]` and --from json";
  throw tape.expected(next, what, follower === "," ? hint : undefined);
}
