import { Byte } from "@fsonl/core/internal";
import { type Annotation, type CommentLines, splitHead } from "./annotations.js";

// The one place that decides which member a comment belongs to. Readers only say where things are.

/** A string, or bytes behind the same method. */
interface CharCodes {
  charCodeAt(offset: number): number;
}

export interface Comment {
  readonly start: number;
  readonly end: number;
  /** What stands between its markers. */
  readonly text: string;
}

/** Where a member, an item or a record stands, from its key or dash to the end of its value. */
export interface MemberSpan {
  readonly start: number;
  readonly end: number;
  readonly isContainer: boolean;
  /** For a container that only indentation ends: the column of its members. */
  readonly indent?: number;
}

export interface Placement<M> {
  readonly head: CommentLines;
  readonly annotations: Map<M, Annotation>;
  /** The comments after the last member. */
  readonly foot: CommentLines;
}

/**
 * Assigns each comment to a member. The comments must be in order, and start at or after `from`.
 * `isStart` says that this is the start of a file, the only place where there can be a head.
 */
export function placeComments<M extends MemberSpan>(
  text: CharCodes,
  comments: readonly Comment[],
  members: readonly M[],
  { from = 0, isStart = true } = {},
): Placement<M> {
  const sorted = members.toSorted(
    (left, right) => left.start - right.start || right.end - left.end,
  );
  const placer = new CommentPlacer(text, sorted, from, isStart);
  for (const comment of comments) placer.place(comment);
  return placer.finish();
}

type Lines = (string | null)[];

class CommentPlacer<M extends MemberSpan> {
  private head: CommentLines = [];
  private readonly annotations = new Map<M, { above?: Lines; after?: string; below?: Lines }>();
  /** The last member that has begun and the containers around it, outermost first. */
  private readonly path: M[] = [];
  private index = 0;
  /** The comments that go above the next member. */
  private waiting: Lines = [];
  private lineStart: number;
  private previous: { start: number; end: number; followsCode: boolean };

  constructor(
    private readonly text: CharCodes,
    private readonly members: readonly M[],
    from: number,
    private readonly isStart: boolean,
  ) {
    this.lineStart = from;
    this.previous = { start: from - 1, end: from, followsCode: !isStart };
  }

  place({ start, end, text }: Comment): void {
    this.advance(start);
    const before = this.gap(start - 1, -1);
    const followsCode =
      before.breaks === 0 && (before.stop >= this.previous.end || this.previous.followsCode);
    const after = this.gap(end, 1);
    const lines: Lines = text.split(/\r?\n/);
    const next: M | undefined = this.members[this.index];
    const leadsNext = after.breaks === 0 && after.stop === next?.start;
    const owner = followsCode && !leadsNext ? this.findOwner(start) : undefined;
    // A container's `after` is written on its first line, which would put this ahead of earlier comments inside it.
    const overtakes = owner?.isContainer && this.previous.start > owner.start;
    if (overtakes && owner.end <= start) this.linesIn(owner).push(lines.shift() as string);
    else if (owner && !overtakes && this.annotations.get(owner)?.after === undefined) {
      this.annotationOf(owner).after = lines.shift() as string;
    }
    this.previous = { start, end, followsCode };
    if (lines.length === 0) return;

    const target = this.findLines(start, next);
    if (before.breaks > 1 && target.at(-1) !== null) target.push(null);
    for (const line of lines) target.push(line);
    if (after.breaks > 1 && target === this.waiting) target.push(null);
  }

  finish(): Placement<M> {
    if (this.index < this.members.length) this.advance(this.members[this.index].start + 1);
    return { head: this.head, annotations: this.annotations, foot: this.waiting };
  }

  private advance(to: number): void {
    const { members, path } = this;
    for (; members[this.index]?.start < to; this.index++) {
      const member = members[this.index];
      let above: CommentLines = this.waiting;
      if (this.index === 0 && this.isStart) [this.head, above] = splitHead(above);
      if (above.length > 0) this.annotationOf(member).above = [...above];
      if (this.waiting.length > 0) this.waiting = [];
      while (path.length > 0 && path[path.length - 1].end < member.end) path.pop();
      path.push(member);
    }
    for (let at = to; at > Math.max(this.previous.start, this.lineStart); at--) {
      if (this.text.charCodeAt(at - 1) === Byte.LineFeed) this.lineStart = at;
    }
  }

  /** The member that a comment after some code is about: the one that is open, or has just ended. */
  private findOwner(at: number): M | undefined {
    const { path, lineStart } = this;
    let depth = path.length - 1;
    if (depth < 0 || this.waiting.length > 0) return undefined;
    while (depth > 0 && path[depth - 1].end <= at && path[depth - 1].indent === undefined) depth--;
    const member = path[depth];
    return member.end > lineStart ? member : undefined;
  }

  /** Where a comment on a line of its own goes. */
  private findLines(at: number, next: M | undefined): Lines {
    const { path } = this;
    const column = at - this.lineStart;
    while (path.length > 0 && this.waiting.length === 0) {
      const member = path[path.length - 1];
      if (member.end > at && next && next.start < member.end) break;
      const isIndented =
        member.indent !== undefined && column >= member.indent && column > this.columnOf(next);
      if (member.end > at || isIndented) return this.linesIn(member);
      // Close the container for good: putting a later comment inside it would change their order.
      path.pop();
    }
    return this.waiting;
  }

  private linesIn(member: M): Lines {
    const annotation = this.annotationOf(member);
    if (member.isContainer) {
      annotation.below ??= [];
      return annotation.below;
    }
    // It stands between a key and its scalar.
    annotation.above ??= [];
    if (annotation.after !== undefined) annotation.above.push(annotation.after);
    annotation.after = undefined;
    return annotation.above;
  }

  private annotationOf(member: M) {
    const annotation = this.annotations.get(member) ?? {};
    this.annotations.set(member, annotation);
    return annotation;
  }

  private columnOf(member: M | undefined): number {
    let column = 0;
    while (member && this.text.charCodeAt(member.start - column - 1) === Byte.Space) column++;
    return column;
  }

  /** Goes over white space, and tells where it stops and how many line breaks it had. */
  private gap(from: number, step: 1 | -1): { stop: number; breaks: number } {
    let [stop, breaks] = [from, 0];
    for (; ; stop += step) {
      const code = this.text.charCodeAt(stop);
      if (code === Byte.LineFeed) breaks++;
      else if (code !== Byte.Space && code !== Byte.Tab && code !== Byte.CarriageReturn) break;
    }
    return { stop, breaks };
  }
}
