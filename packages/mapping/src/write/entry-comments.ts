import { Byte, ByteWriter, Kind } from "@fsonl/core/internal";
import { type Annotation, type CommentLines, Pointers, type Records } from "@fsonl/engine/internal";
import {
  formatComment,
  formatNoteLine,
  isSafe,
  type NotedComment,
  needsNote,
  pointerUp,
} from "../notes/comment-notes.js";
import type { Version } from "../notes/notes.js";

/** Writes an entry, with these tags in its note. */
type EntryPrinter = (out: ByteWriter, tags?: ReadonlyMap<string, string>) => void;

/** Writes entries with their comments and tags, and keeps what goes around all of them. */
export class EntryComments {
  /** The version of the notes that the entries so far need. */
  version: Version = 1;
  head = "";
  /** The reading whose comments these are. Whoever starts it sets this. */
  records!: Records;
  private readonly entry = new ByteWriter();
  private lines: (NotedComment | null)[] = [];
  /** The pointers to the next entry's values that have a blank line above them, and no comment. */
  private blanks: string[] = [];
  /** The pointer to the outermost value that starts with the next entry. */
  private outermost: string | undefined;
  /** Set from `begin` to the entry after it, where a blank line would only set off the directives. */
  private isFirst = false;
  private tags = new Map<string, string>();

  /** Takes the head of the file. With the `root` of a document, which has no entry, it takes the comments above that too. */
  begin(root?: Annotation): void {
    const lines = [...this.records.annotations.head, ...(root?.above ?? [])];
    this.isFirst = true;
    const start = lines.findIndex((line) => line !== null);
    if (start < 0) return;
    this.add("above", "", lines.slice(start));
    // Without this pointer, a head is read with a blank line after it.
    const last = this.lines.at(-1);
    if (last && !last.gap) this.lines.splice(-1, 1, { ...last, pointer: pointerUp(1) });
    this.head = this.take(true);
  }

  foot(): string {
    this.add("above", "", this.records.annotations.foot);
    return this.take(true);
  }

  /** Gives the next entry what a container has that opens with it, this many levels outside it. */
  open(levels: number, annotation: Partial<Annotation> | undefined): void {
    this.addOpening(pointerUp(levels), annotation);
  }

  /** Writes what a container has after the last entry in it. */
  close(out: ByteWriter, levels: number, annotation: Partial<Annotation> | undefined): void {
    if (!annotation?.below) return;
    this.add("below", pointerUp(levels), annotation.below);
    out.text(this.take(false));
  }

  write(out: ByteWriter, token: number, print: EntryPrinter): void {
    const { entry, isFirst } = this;
    const { annotations } = this.records;
    if (!annotations.isPresent) {
      print(out);
      return;
    }
    const own = annotations.of(token);
    this.isFirst = false;
    this.addOpening("", { ...own, after: undefined });
    const afterAt = this.lines.length;
    this.addInside(token, "", own);
    if (this.tags.size > 0) this.need(2);
    print(entry, this.tags.size > 0 ? this.tags : undefined);
    this.tags = new Map();
    const bytes = entry.take();
    let after = "";
    if (own?.after !== undefined) {
      const hasRoom = bytes[bytes.length - 2] === Byte.CloseParen && isSafe(own.after);
      if (hasRoom) after = ` //${own.after}`;
      else this.lines.splice(afterAt, 0, { text: own.after, place: "after", pointer: "" });
    }
    out.text(this.takeBlanks(isFirst) + this.take(true));
    out.append(bytes.subarray(0, -1));
    out.text(`${after}\n`);
  }

  private addInside(token: number, pointer: string, own: Annotation | undefined): void {
    const { tape, annotations } = this.records;
    if (tape.kind(token) & Kind.Container && annotations.hasInside(token))
      Pointers.eachChild(tape, token, (child, step) => {
        const annotation = annotations.of(child);
        this.addOpening(`${pointer}/${step}`, annotation);
        this.addInside(child, `${pointer}/${step}`, annotation);
      });
    this.add("below", pointer, own?.below);
  }

  private addOpening(pointer: string, { above, after, tag }: Partial<Annotation> = {}): void {
    this.outermost ??= pointer;
    if (above?.some((line) => line !== null)) this.add("above", pointer, above);
    else if (above?.length) this.blanks.push(pointer);
    if (after !== undefined) this.add("after", pointer, [after]);
    if (tag !== undefined) this.tags.set(pointer, tag);
  }

  /** A blank line in the file stands before a comment, so one that ends these comments goes in a note. */
  private add(place: NotedComment["place"], pointer: string, lines?: CommentLines): void {
    if (!lines) return;
    const gap = lines.at(-1) === null;
    const last = lines.findLastIndex((line) => line !== null);
    for (const [index, text] of lines.slice(0, last + 1).entries()) {
      const hasGap = (gap && index === last) || undefined;
      this.lines.push(text === null ? null : { text, place, pointer, gap: hasGap });
    }
  }

  /** A blank line in the file is enough for the outermost value, unless it would be taken for another's. */
  private takeBlanks(isFirst: boolean): string {
    const { lines } = this;
    const blank = this.blanks.splice(0);
    const isOutermost = blank[0] === this.outermost && !isFirst;
    this.outermost = undefined;
    if (isOutermost && blank.length === 1 && lines.length === 0) return "\n";
    if (blank.length === 0 && !(isFirst && lines[0] === null)) return "";
    this.need(3);
    return (isOutermost ? "\n" : "") + formatNoteLine({ blank });
  }

  private need(version: Version): void {
    if (version > this.version) this.version = version;
  }

  /** Right before the entry, a blank line needs no note. */
  private take(isBeforeEntry: boolean): string {
    const lines = this.lines.splice(0);
    const last = lines.at(-1);
    if (isBeforeEntry && last?.gap) lines.splice(-1, 1, { ...last, gap: undefined }, null);
    if (lines.some((line) => line && needsNote(line))) this.need(2);
    return lines.map((line) => (line ? formatComment(line) : "\n")).join("");
  }
}
