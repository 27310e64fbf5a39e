import { Byte, ByteWriter, Limit, Utf8 } from "@fsonl/core/internal";
import { Annotation, CommentPlacer, type DeferredLoss } from "@fsonl/engine/internal";
import { isOpener, YamlByte } from "./byte-tables.js";
import { type Cursor, UNSUPPORTED } from "./cursor.js";
import { doubled } from "./key-stack.js";
import type { LossTracker } from "./loss-tracker.js";

/** How far `placeComments` looks for the end of a line. */
const MAX_SPACES = 79;

type Lines = (string | null)[];

class Member {
  /** Beyond any segment while it is open. */
  end = 2 ** 31 - 1;
  isContainer = false;
  indent: number | undefined = undefined;
  comments: { above?: Lines; after?: string; below?: Lines } | undefined = undefined;
  /** Its place in `insertions`. */
  slot = 0;

  /** `value` is where its value starts in the output. */
  constructor(
    readonly start: number,
    readonly value: number,
    public losses: DeferredLoss[] | undefined,
  ) {}
}

/** The fields of an insertion: where it goes in the output, and its range in `texts`. */
const enum Insertion {
  Value,
  Start,
  End,
  Size,
}

/**
 * Puts a segment's comments and deferred losses into the output. It tells the `CommentPlacer` of
 * each member as that is read, so only the members around the cursor are in the heap.
 */
export class Annotator {
  private readonly placer: CommentPlacer<Member> | undefined;
  /** The last member that has begun and those around it. The first `depth` are open. */
  private readonly path: Member[] = [];
  private depth = 0;
  /** In the order of the output. */
  private insertions = new Int32Array(Insertion.Size * 64);
  private top = 0;
  private readonly texts = new ByteWriter();

  constructor(
    private readonly cursor: Cursor,
    private readonly losses: LossTracker,
    isStart: boolean,
  ) {
    if (cursor.comments) this.placer = new CommentPlacer(cursor.bytes, 0, isStart);
  }

  /**
   * Begins a member whose value is written next. `least` is its end if that value is empty, and
   * `indent` the column of a member of a block collection.
   */
  open(start: number, least: number, indent?: number): void {
    const { cursor, path, depth } = this;
    if (depth > 0) {
      path[depth - 1].isContainer = true;
      path[depth - 1].indent = indent;
    }
    const member = new Member(start, cursor.length, this.losses.takeDeferred());
    this.placeBefore(member);
    this.placer?.begin(member);
    this.release();
    if (this.top === this.insertions.length) this.insertions = doubled(this.insertions);
    member.slot = this.top;
    this.top += Insertion.Size;
    this.depth = path.push(member);
    cursor.valueEnd = least;
  }

  close(): void {
    const { bytes, out, valueEnd } = this.cursor;
    const member = this.path[--this.depth];
    member.end = valueEnd;
    member.losses = this.losses.takeDeferred(member.losses);
    if (member.isContainer || !isOpener(out[member.value])) return;
    member.isContainer = true;
    // As in `placeComments`, what is commented out under `key: {}` goes inside it.
    let at = valueEnd;
    while (bytes[at] === Byte.Space && at < valueEnd + MAX_SPACES) at++;
    if (bytes[at] !== Byte.LineFeed && bytes[at] !== YamlByte.Hash) return;
    member.indent = member.start - bytes.lastIndexOf(Byte.LineFeed, member.start);
  }

  /** The output with its annotations, or the output itself if it has none. */
  finish(lines: Uint8Array): Uint8Array {
    const { insertions, texts } = this;
    this.placeBefore(undefined);
    const { head = [], foot = [] } = this.placer?.finish(this.cursor.bytes.length) ?? {};
    this.release();
    if (head.length + texts.length + foot.length === 0) return lines;
    const out = new ByteWriter();
    const fromLines = { bytes: lines, view: new DataView(lines.buffer) };
    out.text(Annotation.commentLine(head));
    // The extra room is for the foot.
    out.reserve(lines.length + texts.length + 2 ** 16);
    let copied = 0;
    for (let slot = 0; slot < this.top; slot += Insertion.Size) {
      const value = insertions[slot + Insertion.Value];
      out.copy(fromLines, copied, value);
      out.copy(texts, insertions[slot + Insertion.Start], insertions[slot + Insertion.End]);
      copied = value;
    }
    out.append(lines.subarray(copied));
    out.text(Annotation.commentLine(foot));
    return out.take();
  }

  private placeBefore(next: Member | undefined): void {
    const { bytes, comments } = this.cursor;
    if (!comments?.length) return;
    // The comments after a `---` have been passed when its document begins.
    const later = next ? comments.findIndex((start) => start > next.start) : -1;
    this.cursor.comments = later < 0 ? [] : comments.splice(later);
    for (const start of comments) {
      const end = bytes.indexOf(Byte.LineFeed, start);
      this.placer?.place({ start, end, text: Utf8.decode(bytes, start + 1, end) }, next);
    }
  }

  /** Writes the annotations of the closed members, which no later comment can change. */
  private release(): void {
    const { path, texts, insertions } = this;
    while (path.length > this.depth) {
      const { comments, losses, value, slot } = path.pop() as Member;
      const { above, after, below } = comments ?? Annotation.NONE;
      const whole = (comments || losses) && new Annotation({ above, after, below, losses });
      if (!whole && slot + Insertion.Size === this.top) {
        this.top = slot;
        continue;
      }
      insertions[slot + Insertion.Value] = value;
      insertions[slot + Insertion.Start] = texts.length;
      whole?.write(texts);
      insertions[slot + Insertion.End] = texts.length;
      // A tape cannot address a much longer record.
      if (texts.length + value > Limit.Size * 7) throw UNSUPPORTED;
    }
  }
}
