import { Byte, type ByteWriter, decodeText, Kind, type Tape } from "@fsonl/core/internal";
import type { DeferredLoss } from "./losses.js";

// In the model's text, an annotation is JSON in a block comment, right before its value. So it moves
// with the value, and the scanner skips it for code that does not need it. An annotation on a line
// of its own holds the comments between two records, which are called loose.

/** The text of each comment line after its marker, and null for a blank line. */
export type CommentLines = readonly (string | null)[];

/** What a member, an item or a record has beside its value. */
export interface Annotation {
  /** A blank line before it is the first of these lines, and may be the only one. */
  readonly above?: CommentLines;
  /** The comment on its line. */
  readonly after?: string;
  /** The comments inside a container, after its last member, or those indented under a scalar. */
  readonly below?: CommentLines;
  readonly tag?: string;
  /** Losses from reading this value. They are reported only if the value is selected, and never reach a writer. */
  readonly losses?: readonly DeferredLoss[];
}

export function formatAnnotation(annotation: Annotation): string {
  return `/*${JSON.stringify(annotation).replaceAll("*", "\\u002a")}*/`;
}

/** Writes the same text. Plain comments are most of them, and this is several times as fast. */
export function writeAnnotation(out: ByteWriter, annotation: Annotation): void {
  const { above, after, below, tag, losses } = annotation;
  const lines = above ?? [after];
  const isSimple = !below && !losses && tag === undefined && !above !== (after === undefined);
  if (!isSimple || lines.some((line) => line?.includes("*"))) {
    out.text(formatAnnotation(annotation));
    return;
  }
  out.ascii(above ? '/*{"above":[' : '/*{"after":');
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    if (index > 0) out.byte(Byte.Comma);
    if (typeof line === "string") out.quoted(line);
    else out.ascii("null");
  }
  out.ascii(above ? "]}*/" : "}*/");
}

/** Adds losses to the text of a value, ahead of those in its annotation. */
export function addLosses(json: string, losses: readonly DeferredLoss[]): string {
  if (!json.startsWith("/*")) return formatAnnotation({ losses }) + json;
  const end = json.indexOf("*/");
  const own = JSON.parse(json.slice("/*".length, end));
  return formatAnnotation(joinAnnotations({ losses }, own)) + json.slice(end + "*/".length);
}

/** Whether there is more than blank lines. */
export function hasComment(lines: CommentLines | undefined): boolean {
  return lines?.some((line) => line !== null) === true;
}

export function isCommented({ above, after, below }: Annotation = {}): boolean {
  return hasComment(above) || after !== undefined || below !== undefined;
}

/** Whether readers should look for blank lines. Unlike comments, they are never reported as lost. */
export function keepsBlankLines({
  carriesComments,
  writesComments,
}: {
  carriesComments?: boolean;
  writesComments?: boolean;
}): boolean {
  return carriesComments === true && writesComments !== false;
}

/** A line of the model for comments that stand between records, if there are any. */
export function formatLooseLine(lines: CommentLines): string {
  return lines.length > 0 ? `${formatAnnotation({ above: lines })}\n` : "";
}

export function isAnnotated(tape: Tape, token: number): boolean {
  return tape.bytes[startOf(tape, token) - 1] === Byte.Slash;
}

export function annotationOf(tape: Tape, token: number): Annotation | undefined {
  return annotationBefore(tape.bytes, startOf(tape, token));
}

export function annotationBefore(bytes: Uint8Array, at: number): Annotation | undefined {
  if (bytes[at - 1] !== Byte.Slash) return undefined;
  const end = at - "*/".length;
  let start = end;
  while (start > 0 && bytes[start - 1] !== Byte.Star) start--;
  return JSON.parse(decodeText(bytes, start, end));
}

/** A datetime's token leaves out its `@`. */
function startOf(tape: Tape, token: number): number {
  return tape.start(token) - (tape.kind(token) === Kind.Datetime ? 1 : 0);
}

/** Merges two annotations of one value, keeping the order of comments. Only the last `after` stays on its line. */
export function joinAnnotations(first: Annotation = {}, second: Annotation = {}): Annotation {
  const movesAbove =
    first.after !== undefined && (hasComment(second.above) || second.after !== undefined);
  const above = [
    ...(movesAbove ? leadingLines(first) : (first.above ?? [])),
    ...(second.above ?? []),
  ];
  const below = [...(first.below ?? []), ...(second.below ?? [])];
  return {
    above: above.length > 0 ? above : undefined,
    after: movesAbove ? second.after : (second.after ?? first.after),
    below: below.length > 0 ? below : undefined,
    tag: second.tag ?? first.tag,
    losses: first.losses ? [...first.losses, ...(second.losses ?? [])] : second.losses,
  };
}

/** The comments above and after, for a target that cannot put a comment after a value. */
export function leadingLines({ above = [], after }: Annotation = {}): CommentLines {
  return after === undefined ? above : [...above, after];
}

/** Comments that tools look for in the first lines. */
export const FIRST_LINE =
  /^(?:!|:schema\b|cloud-config\b|# ?template:| ?(?:\w+-language-server:|@package\b|SPDX-))/;

/** Splits a file's opening comments at the last blank line, into the file's head and those of its first member. */
export function splitHead(lines: CommentLines): [head: CommentLines, above: CommentLines] {
  const start = lines.findIndex((line) => line !== null);
  const end = lines.findLastIndex((line) => line === null || FIRST_LINE.test(line)) + 1;
  return start < 0 ? [[], []] : [lines.slice(start, end), lines.slice(Math.max(start, end))];
}
