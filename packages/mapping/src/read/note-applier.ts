import { type ByteWriter, decodeText, JsonPrinter, type Line, quote } from "@fsonl/core/internal";
import {
  Annotation,
  type Block,
  type CommentLines,
  type Context,
  formatLooseLine,
  PointerTree,
  Rewriter,
} from "@fsonl/engine/internal";
import { readBlanks, readComment } from "../notes/comment-notes.js";
import type { EntryNote } from "../notes/notes.js";
import { revive } from "../notes/specials.js";
import { CommentGatherer } from "./comment-gatherer.js";

const NO_POINTERS = new PointerTree();

/** Gives a record what its entry does not say in data: datetimes, odd numbers, tags and comments. */
export class NoteApplier {
  readonly comments = new CommentGatherer();
  /** Set if the records become parts of one value, whose reader takes the head and what is outside them. */
  keepsOuter = false;
  /** What the records of the block in hand have beyond JSON. */
  form: Block["form"] = "json";
  head: CommentLines = [];
  private readonly rewriter = new Rewriter();

  constructor(
    private readonly context: Context,
    private readonly lineNumber: () => number,
  ) {}

  /** Takes a comment that is not on an entry's line. */
  addComment(line: Line): void {
    const blanks = readBlanks(line);
    if (blanks) {
      this.addBlank(blanks);
      return;
    }
    const comment = readComment(line);
    if (this.context.options.carriesComments) this.comments.add(comment);
    else this.lose("comments-dropped");
  }

  /** Takes a blank line, or the pointers of a note of them. */
  addBlank(pointers?: readonly string[]): void {
    const { options } = this.context;
    if (!options.carriesBlankLines) return;
    // A thread's copy carries no comments, and hands its block back this way.
    if (!options.carriesComments) this.lose("comments-dropped");
    else if (pointers) this.comments.addBlanks(pointers);
    else this.comments.isBlank = true;
  }

  /** Writes the head, which comes before the first record. */
  begin(out: ByteWriter): void {
    const head = this.comments.takeHead();
    if (this.keepsOuter) this.head = [...this.head, ...head];
    if (this.keepsOuter || head.length === 0) return;
    out.text(formatLooseLine(head));
    this.form = "annotated";
  }

  /** Rewrites the record that `out` has from `start` on, and gives what belongs outside it. */
  apply(
    out: ByteWriter,
    start: number,
    note: EntryNote,
    usualDates = NO_POINTERS,
    commented?: Line,
  ): ReadonlyMap<number, Partial<Annotation>> {
    const { carriesComments, defersLosses } = this.context.options;
    const carriesTags = this.context.options.carriesTags || defersLosses;
    const dates = note.dates ? new PointerTree(note.dates) : usualDates;
    if (commented && !carriesComments) this.lose("comments-dropped");
    for (const tag of carriesTags ? [] : (note.tags?.values() ?? [])) this.lose("tag-dropped", tag);
    const after =
      commented && carriesComments
        ? decodeText(commented.tape.bytes, commented.comment + "//".length, commented.end)
        : undefined;
    const tags = carriesTags ? note.tags : undefined;
    const { inner, outer } = this.comments.take(after, tags, this.keepsOuter);
    if (inner.size === 0 && !note.numbers && dates.isEmpty) return outer;
    const tape = this.rewriter.takeBack(out, start);
    revive(tape, dates, new PointerTree(note.numbers));
    if (inner.size > 0) {
      this.rewriter.print(out, this.rewriter.annotate(inner));
      this.form = "annotated";
    } else JsonPrinter.model.print(out, tape, 0);
    if (tape.specials !== 0 && this.form === "json") this.form = "model";
    return outer;
  }

  /** What follows the last entry. */
  end(): { foot: CommentLines; outer: ReadonlyMap<number, Partial<Annotation>> } {
    const head = [...this.comments.takeRest()];
    if (this.keepsOuter) this.head = [...this.head, ...head.splice(0)];
    const { inner, outer } = this.comments.take(undefined, undefined, this.keepsOuter);
    const opening = [...outer.values()].flatMap((each) => new Annotation(each).leading);
    const inside = [...inner.values()].flatMap((each) => new Annotation(each).lines);
    return { foot: [...head, ...opening, ...inside], outer };
  }

  private lose(code: string, tag?: string): void {
    const reword = (message: string) => (tag ? `${message}: ${quote(tag)}` : message);
    this.context.report.add(code, () => ({ line: this.lineNumber() }), 1, reword);
  }
}
