import { Byte, type ByteWriter, Kind, type Tape, Utf8 } from "@fsonl/core/internal";
import type { DeferredLoss } from "./losses.js";

// In the model's text, an annotation is JSON in a block comment, right before its value. So it moves
// with the value, and the scanner skips it for code that does not need it. An annotation on a line
// of its own holds the comments between two records, which are called loose.

/** The text of each comment line after its marker, and null for a blank line. */
export type CommentLines = readonly (string | null)[];

/** What a member, an item or a record has beside its value. */
export class Annotation {
  static readonly NONE = new Annotation({});

  /** A blank line before it is the first of these lines, and may be the only one. */
  readonly above?: CommentLines;
  /** The comment on its line. */
  readonly after?: string;
  /** The comments inside a container, after its last member, or those indented under a scalar. */
  readonly below?: CommentLines;
  readonly tag?: string;
  /** Losses from reading this value. They are reported only if the value is selected, and never reach a writer. */
  readonly losses?: readonly DeferredLoss[];

  constructor({ above, after, below, tag, losses }: Partial<Annotation>) {
    this.above = above;
    this.after = after;
    this.below = below;
    this.tag = tag;
    this.losses = losses;
  }

  static isOn(tape: Tape, token: number): boolean {
    return tape.bytes[startOf(tape, token) - 1] === Byte.Slash;
  }

  /** The annotation of a value on a tape. */
  static of(tape: Tape, token: number): Annotation | undefined {
    return Annotation.before(tape.bytes, startOf(tape, token));
  }

  /** The annotation that ends at an offset of the model's text. */
  static before(bytes: Uint8Array, at: number): Annotation | undefined {
    if (bytes[at - 1] !== Byte.Slash) return undefined;
    const end = at - "*/".length;
    let start = end;
    while (start > 0 && bytes[start - 1] !== Byte.Star) start--;
    return new Annotation(JSON.parse(Utf8.decode(bytes, start, end)));
  }

  /** A line of the model for comments that stand between records, if there are any. */
  static commentLine(lines: CommentLines): string {
    return lines.length > 0 ? `${new Annotation({ above: lines }).format()}\n` : "";
  }

  /** Whether there is more above it than blank lines. */
  get hasCommentAbove(): boolean {
    return hasComment(this.above);
  }

  get isCommented(): boolean {
    return this.hasCommentAbove || this.after !== undefined || this.below !== undefined;
  }

  /** The comments above and after, for a target that cannot put a comment after a value. */
  get leading(): CommentLines {
    const { above = [], after } = this;
    return after === undefined ? above : [...above, after];
  }

  /** All its comments, in order. */
  get lines(): CommentLines {
    return this.below ? [...this.leading, ...this.below] : this.leading;
  }

  /** Adds a later annotation of the same value, keeping the order of comments. Only the last `after` stays on its line. */
  join(next: Partial<Annotation> = {}): Annotation {
    const movesAbove =
      this.after !== undefined && (hasComment(next.above) || next.after !== undefined);
    const above = [...(movesAbove ? this.leading : (this.above ?? [])), ...(next.above ?? [])];
    const below = [...(this.below ?? []), ...(next.below ?? [])];
    return new Annotation({
      above: above.length > 0 ? above : undefined,
      after: movesAbove ? next.after : (next.after ?? this.after),
      below: below.length > 0 ? below : undefined,
      tag: next.tag ?? this.tag,
      losses: this.losses ? [...this.losses, ...(next.losses ?? [])] : next.losses,
    });
  }

  /** As it stands in the model. */
  format(): string {
    return `/*${JSON.stringify(this).replaceAll("*", "\\u002a")}*/`;
  }

  /** Writes the same text. Plain comments are most of them, and this is several times as fast. */
  write(out: ByteWriter): void {
    const { above, after, below, tag, losses } = this;
    const lines = above ?? [after];
    const isSimple = !below && !losses && tag === undefined && !above !== (after === undefined);
    if (!isSimple || lines.some((line) => line?.includes("*"))) {
      out.text(this.format());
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
}

/** Whether there is more than blank lines. */
export function hasComment(lines: CommentLines | undefined): boolean {
  return lines?.some((line) => line !== null) === true;
}

/** A datetime's token leaves out its `@`. */
function startOf(tape: Tape, token: number): number {
  return tape.start(token) - (tape.kind(token) === Kind.Datetime ? 1 : 0);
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
