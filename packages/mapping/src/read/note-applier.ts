import { type ByteWriter, JsonPrinter, type LineReader, quote } from "@fsonl/core/internal";
import { type Block, type Context, Pointers, Rewriter } from "@fsonl/engine/internal";
import { commentText, readBlanks, readComment } from "../notes/comment-notes.js";
import { hasNote } from "../notes/note-scanner.js";
import type { EntryNote } from "../notes/notes.js";
import { revive } from "../notes/specials.js";
import { CommentGatherer, type Outer } from "./comment-gatherer.js";

const NO_POINTERS = new Pointers();
const NOTHING_OUTSIDE: Outer = new Map();

/** Gives a record what its entry does not say in data: datetimes, odd numbers, tags and comments. */
export class NoteApplier {
  readonly comments = new CommentGatherer();
  /** What the records of the block in hand have beyond JSON. */
  form: Block["form"] = "json";
  private readonly rewriter = new Rewriter();

  constructor(
    private readonly context: Context,
    private readonly reader: LineReader,
  ) {}

  /** Takes a blank line, or a comment that is not on an entry's line. */
  addLine(): void {
    const { line } = this.reader;
    const { carriesComments, carriesBlankLines } = this.context.options;
    const blanks = readBlanks(line);
    const comment = line.comment < line.end && !blanks && readComment(line);
    if (!comment && !carriesBlankLines) return;
    // A thread's copy carries no comments, and hands back a block with a blank line this way too.
    if (!carriesComments) this.lose("comments-dropped");
    else if (comment) this.comments.add(comment);
    else if (blanks) this.comments.addBlanks(blanks);
    else this.comments.isBlank = true;
  }

  /** Rewrites the record that `out` has from `start` on, and gives what belongs outside it. */
  apply(out: ByteWriter, start: number, note: EntryNote, usualDates = NO_POINTERS): Outer {
    const { line } = this.reader;
    const hasComment = line.comment < line.end;
    if (!hasComment && this.comments.isIdle && usualDates.isEmpty) return NOTHING_OUTSIDE;
    const { carriesComments, defersLosses } = this.context.options;
    const carriesTags = this.context.options.carriesTags || defersLosses;
    const dates = note.dates ? new Pointers(note.dates) : usualDates;
    const isCommented = hasComment && !hasNote(line);
    if (isCommented && !carriesComments) this.lose("comments-dropped");
    for (const tag of carriesTags ? [] : (note.tags?.values() ?? [])) this.lose("tag-dropped", tag);
    const after = isCommented && carriesComments ? commentText(line) : undefined;
    const { inner, outer } = this.comments.take(after, carriesTags ? note.tags : undefined);
    if (inner.size === 0 && !note.numbers && dates.isEmpty) return outer;
    const tape = this.rewriter.takeBack(out, start);
    revive(tape, dates, new Pointers(note.numbers));
    if (inner.size > 0) {
      this.rewriter.print(out, this.rewriter.annotate(inner));
      this.form = "annotated";
    } else JsonPrinter.model.print(out, tape, 0);
    if (tape.specials !== 0 && this.form === "json") this.form = "model";
    return outer;
  }

  private lose(code: string, tag?: string): void {
    const reword = (message: string) => (tag ? `${message}: ${quote(tag)}` : message);
    this.context.report.add(code, () => ({ line: this.reader.lineNumber }), 1, reword);
  }
}
