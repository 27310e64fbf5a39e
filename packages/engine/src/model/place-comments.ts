import { Byte } from "@fsonl/core/internal";
import { Annotation, type CommentLines, splitHead } from "./annotations.js";

// The one place that decides which member a comment or a blank line belongs to.
// Readers only say where things are.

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
  /** What the placer has given it so far. */
  comments?: { above?: Lines; after?: string; below?: Lines };
}

/** How far a comment's text is indented beyond its marker, and whether it is an item. Prose after a blank line is a heading. */
export function commentedOut(text: string, followsBlank: boolean) {
  const [, spaces, setting] = /^#*( *)(-(?!\S)|#|\S+:(?!\S))?/.exec(text) as RegExpExecArray;
  const isIndented = spaces.length > 1 && (setting !== undefined || !followsBlank);
  return { shift: isIndented ? spaces.length : 0, isItem: setting === "-" };
}

function isSpace(code: number): boolean {
  return code === Byte.Space || code === Byte.Tab || code === Byte.CarriageReturn;
}

type Lines = (string | null)[];

/**
 * Takes members and comments in the order of the text, and so also serves a reader that keeps no list
 * of them. While a member is being read, any offset past the text can stand for its end.
 */
export class CommentPlacer<M extends MemberSpan> {
  private readonly text: Pick<string, "charCodeAt">;
  private head: CommentLines = [];
  /** The last member that has begun and the containers around it, outermost first. */
  private readonly path: M[] = [];
  private last: M | undefined;
  /** The member that a comment has last taken off the path. */
  private closed: M | undefined;
  /** The comments that go above the next member. */
  private waiting: Lines = [];
  private lineStart: number;
  private previous: { start: number; end: number; followsCode: boolean };
  /** The member that has ended in a comment, which the next lines may continue. */
  private continued: M | undefined;

  constructor(
    text: string | Uint8Array,
    from: number,
    private readonly isStart: boolean,
  ) {
    this.text = typeof text === "string" ? text : { charCodeAt: (at) => text[at] };
    this.lineStart = from;
    this.previous = { start: from - 1, end: from, followsCode: !isStart };
  }

  /**
   * Assigns each comment and blank line to a member. The comments must be in order, and start at or
   * after `from`. Give `to`, where the text ends, if more records may follow a blank line there.
   * `isStart` says that this is the start of a file, the only place where there can be a head.
   */
  static placeAll<M extends MemberSpan>(
    text: string | Uint8Array,
    comments: readonly Comment[],
    members: readonly M[],
    { from = 0, to = 0, isStart = true } = {},
  ): { head: CommentLines; annotations: Map<M, Annotation>; foot: CommentLines } {
    const sorted = members.toSorted(
      (left, right) => left.start - right.start || right.end - left.end,
    );
    const placer = new CommentPlacer<M>(text, from, isStart);
    let index = 0;
    for (const comment of comments) {
      while (sorted[index]?.start < comment.start) placer.begin(sorted[index++]);
      placer.place(comment, sorted[index]);
    }
    while (index < sorted.length) placer.begin(sorted[index++]);
    const annotations = new Map<M, Annotation>();
    for (const member of sorted)
      if (member.comments) annotations.set(member, new Annotation(member.comments));
    return { ...placer.finish(to), annotations };
  }

  /** Whether a line between two offsets is blank, so that there may be something to place without comments. */
  static hasBlankLine(text: string | Uint8Array, from = 0, to = text.length): boolean {
    if (typeof text === "string") return /\n[ \t\r]*\n/.test(text.slice(from, to));
    for (let at = from; at < to; at++) {
      if (text[at] !== Byte.LineFeed) continue;
      while (isSpace(text[at + 1])) at++;
      if (text[at + 1] === Byte.LineFeed && at + 1 < to) return true;
    }
    return false;
  }

  /** After this, no member that ends before it gets another comment. */
  begin(member: M): void {
    const { path } = this;
    if (member.start !== this.last?.start) this.addBlankBefore(member.start);
    this.continued = undefined;
    let above: CommentLines = this.waiting;
    if (!this.last && this.isStart) [this.head, above] = splitHead(above);
    if (above.length > 0) member.comments = { above: [...above] };
    if (this.waiting.length > 0) this.waiting = [];
    while (path.length > 0 && path[path.length - 1].end < member.end) path.pop();
    path.push(member);
    this.last = member;
  }

  /** Of `next`, the first member after the comment, only the start has to be known. */
  place({ start, end, text }: Comment, next: M | undefined): void {
    this.findLineStart(start);
    const before = this.gap(start - 1, -1);
    const followsCode =
      before.breaks === 0 && (before.stop >= this.previous.end || this.previous.followsCode);
    const after = this.gap(end, 1);
    const lines: Lines = text.includes("\n") ? text.split(/\r?\n/) : [text];
    const leadsNext = after.breaks === 0 && after.stop === next?.start;
    const owner = followsCode && !leadsNext ? this.findOwner(start) : undefined;
    // A container's `after` is written on its first line, which would put this ahead of earlier comments inside it.
    const overtakes = owner?.isContainer && this.previous.start > owner.start;
    if (overtakes && owner.end <= start) this.linesIn(owner).push(lines.shift() as string);
    else if (owner && !overtakes && owner.comments?.after === undefined) {
      owner.comments ??= {};
      owner.comments.after = lines.shift() as string;
      this.continued = owner.end <= start ? owner : undefined;
    } else if (before.breaks !== 1) this.continued = undefined;
    this.previous = { start, end, followsCode };
    if (lines.length === 0) return;

    const target =
      this.findKeeper(start, next) ?? this.findLines(start, next, text, before.breaks > 1);
    if (before.breaks > 1 && target.at(-1) !== null) target.push(null);
    for (const line of lines) target.push(line);
    if (after.breaks > 1 && target === this.waiting) target.push(null);
  }

  /** The head of the file, and the comments after the last member. */
  finish(to: number): { head: CommentLines; foot: CommentLines } {
    if (to > 0) this.addBlankBefore(to);
    return { head: this.head, foot: this.waiting };
  }

  private findLineStart(to: number): void {
    for (let at = to; at > Math.max(this.previous.start, this.lineStart); at--) {
      if (this.text.charCodeAt(at - 1) === Byte.LineFeed) this.lineStart = at;
    }
  }

  private addBlankBefore(at: number): void {
    if (this.gap(at - 1, -1).breaks > 1 && this.waiting.at(-1) !== null) this.waiting.push(null);
  }

  /** The lines below a key, for a comment that continues its own, or is indented in place of its value. */
  private findKeeper(at: number, next: M | undefined): Lines | undefined {
    const { text } = this;
    const member = this.continued ?? this.path.at(-1);
    if (!member || member.end > at || this.waiting.length > 0) return undefined;
    const last = text.charCodeAt(member.end - 1);
    const isEmptyDocument = last === Byte.Minus && text.charCodeAt(member.end) === Byte.Minus;
    const isEmpty = last === Byte.Colon && !member.isContainer;
    if (!isEmptyDocument) {
      if (!this.continued && !isEmpty) return undefined;
      let lineStart = member.start;
      while (lineStart > 0 && text.charCodeAt(lineStart - 1) !== Byte.LineFeed) lineStart--;
      if (at - this.lineStart <= Math.max(member.start - lineStart, this.columnOf(next))) {
        this.continued = undefined;
        return undefined;
      }
    }
    return this.linesOf(member, "below");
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
  private findLines(at: number, next: M | undefined, text: string, followsBlank: boolean): Lines {
    const { path } = this;
    const column = at - this.lineStart;
    const hasDash = (member?: M) => member && this.text.charCodeAt(member.start) === Byte.Minus;
    while (path.length > 0 && this.waiting.length === 0) {
      const member = path[path.length - 1];
      if (member.end > at && next && next.start < member.end) break;
      if (member.end > at) return this.linesIn(member);
      if (member.indent !== undefined) {
        const { shift, isItem } = commentedOut(text, followsBlank);
        // A list may stand in the column of its key, and a space may follow the marker.
        const isOwnItem = isItem && hasDash(this.closed) && !hasDash(member);
        const isDeeper = Math.max(column, column + shift - 1) > this.columnOf(next);
        if (column + shift >= member.indent && (isOwnItem || isDeeper)) return this.linesIn(member);
      }
      // Close the container for good: putting a later comment inside it would change their order.
      this.closed = path.pop();
    }
    return this.waiting;
  }

  private linesIn(member: M): Lines {
    if (member.isContainer) return this.linesOf(member, "below");
    // It stands between a key and its scalar.
    const above = this.linesOf(member, "above");
    if (member.comments?.after !== undefined) above.push(member.comments.after);
    member.comments = { ...member.comments, after: undefined };
    return above;
  }

  private linesOf(member: M, side: "above" | "below"): Lines {
    member.comments ??= {};
    member.comments[side] ??= [];
    return member.comments[side];
  }

  private columnOf(member: M | undefined): number {
    let column = 0;
    while (member && this.text.charCodeAt(member.start - column - 1) === Byte.Space) column++;
    return column;
  }

  /** Goes over white space, and tells where it stops and how many line breaks it had. */
  private gap(from: number, step: 1 | -1): { stop: number; breaks: number } {
    let [stop, breaks] = [from, 0];
    // The blank lines that end a block scalar may be part of its text.
    const { last } = this;
    const floor = last && !last.isContainer && last.end <= from + 1 ? last.end - 1 : 0;
    for (; stop >= floor; stop += step) {
      const code = this.text.charCodeAt(stop);
      if (code === Byte.LineFeed) breaks++;
      else if (!isSpace(code)) break;
    }
    return { stop, breaks };
  }
}
