import { Kind, type Tape, Token } from "@fsonl/core/internal";
import { Annotation, type CommentLines, hasComment, splitHead } from "../model/annotations.js";

/** The comments and tags of the current record, and those of the file around it. */
export class Annotations {
  /** Whether the current record has any. */
  isPresent = false;
  /** The head of the file, while the current record is its first. */
  head: CommentLines = [];
  /** How many of the lines above the current record end the input before it. By default, all. */
  carried: number | undefined;
  private looseAtInput = 0;
  /** The comments since the last record. */
  private loose: (string | null)[] = [];
  /** Comments that were moved to a token. */
  private readonly moved = new Map<number, Annotation>();

  constructor(private readonly tape: Tape) {}

  /** Starts one of several inputs that are joined. */
  beginInput(): void {
    this.looseAtInput = this.loose.length;
  }

  /** Reads the annotations of the line that was scanned, which ends at `end`. */
  enter(end: number, isFirst: boolean, startsInput: boolean): void {
    const { tape } = this;
    this.isPresent = tape.commentCount > 0 || this.loose.length > 0;
    tape.commentCount = 0;
    this.head = [];
    this.carried = startsInput && !isFirst ? this.looseAtInput : undefined;
    if (this.moved.size > 0) this.moved.clear();
    if (tape.length === 0) {
      for (const line of Annotation.before(tape.bytes, end - 1)?.above ?? []) {
        if (line !== null || this.loose.at(-1) !== null) this.loose.push(line);
      }
    } else if (this.loose.length > 0) {
      const [head, above] = isFirst ? splitHead(this.loose) : [[], this.loose];
      this.head = head;
      if (above.length > 0) this.moved.set(0, new Annotation({ above }));
      this.loose = [];
    }
  }

  /** Whether `enter` must be called for the next line, even if its block has no annotations. */
  get hasPending(): boolean {
    return this.isPresent || this.loose.length > 0;
  }

  /** Once all records are read: the comments after the last. */
  get foot(): CommentLines {
    return this.loose.slice(0, this.loose.findLastIndex((line) => line !== null) + 1);
  }

  has(token: number): boolean {
    return this.isPresent && (Annotation.isOn(this.tape, token) || this.moved.has(token));
  }

  of(token: number): Annotation | undefined {
    if (!this.isPresent) return undefined;
    const [moved, own] = [this.moved.get(token), Annotation.of(this.tape, token)];
    return moved ? moved.join(own) : own;
  }

  /** All the comments of a value, in order, for a place that has room for them only above it. */
  all(token: number, lines: (string | null)[] = []): CommentLines {
    if (!this.isPresent) return lines;
    const { tape } = this;
    const annotation = this.of(token);
    for (const line of annotation?.leading ?? []) lines.push(line);
    const step = tape.kind(token) === Kind.Object ? Token.Size : 0;
    for (const child of tape.children(token)) {
      const { length } = lines;
      this.all(child + step, lines);
      if (!hasComment(lines.slice(length))) lines.length = length;
    }
    for (const line of annotation?.below ?? []) lines.push(line);
    return lines;
  }

  /** Gives the comments of values that are not written to one that is. Those of another key are set off from it. */
  inherit(target: number, lost: readonly number[], place: "above" | "apart" | "below"): void {
    const lines: (string | null)[] = [];
    for (const token of lost) this.all(token, lines);
    if (place === "apart" && hasComment(lines)) lines.push(null);
    while (place === "below" && lines.at(-1) === null) lines.pop();
    const added = place === "below" ? { below: lines } : { above: lines };
    if (lines.length > 0)
      this.moved.set(target, new Annotation(added).join(this.moved.get(target)));
  }

  /** Whether there is a comment, a blank line or a tag between a container's brackets. */
  hasInside(container: number): boolean {
    if (!this.isPresent) return false;
    const end = this.tape.next(container);
    for (let token = container + Token.Size; token < end; token += Token.Size) {
      if (this.has(token)) return true;
    }
    return this.of(container)?.below !== undefined;
  }
}
