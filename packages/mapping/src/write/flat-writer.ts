import { type ByteWriter, Kind, Token } from "@fsonl/core/internal";
import type { Records, Shape } from "@fsonl/engine/internal";
import { Mapping } from "../mapping.js";
import { FLAT_DIRECTIVE } from "../notes/mapped-type.js";
import { DEFAULT_HEADER, type EntryNote, formatEntryNote, formatHeader } from "../notes/notes.js";
import { findPointers } from "../notes/specials.js";
import type { EntryComments } from "./entry-comments.js";
import { DOCUMENT_STYLE } from "./entry-writer.js";

export function planFlat(shape: Shape): Mapping {
  const header = formatHeader({ ...DEFAULT_HEADER, shape, isFlat: true });
  return Mapping.read(`${header}\n${FLAT_DIRECTIVE}\n`);
}

/** Writes an entry for each value. */
export class FlatWriter {
  /** A document whose comments above it have gone into the head of the file. */
  private bareRoot: number | undefined;

  constructor(
    private readonly records: Records,
    private readonly comments: EntryComments,
  ) {}

  /** Writes a document, or the record at `index` of a list. */
  writeRecord(out: ByteWriter, root: number, index: number | undefined): void {
    const own = this.records.annotations.of(root);
    // The comments above a document join the head of its file, unless it is an entry or has a tag.
    const isBare = index === undefined && !this.isLeaf(root) && !own?.tag;
    if (!index) this.comments.begin(isBare ? own : undefined);
    this.bareRoot = isBare ? root : undefined;
    this.write(out, root, index === undefined ? "" : `${index}, `);
  }

  /** Whether a value is written whole, on one line. */
  private isLeaf(token: number): boolean {
    const { tape, annotations } = this.records;
    if (!(tape.kind(token) & Kind.Container) || tape.isEmpty(token)) return true;
    if (tape.kind(token) === Kind.Object) return false;
    for (const item of tape.children(token)) {
      if (tape.kind(item) & Kind.Container || annotations.has(item)) return false;
    }
    return true;
  }

  /**
   * `path` is the arguments so far, each with its comma. `opening` is the containers that have had
   * no line yet. It gives how many levels below the value its last line is.
   */
  private write(out: ByteWriter, token: number, path: string, opening: number[] = []): number {
    const { records, comments } = this;
    const { annotations } = records;
    if (this.isLeaf(token)) {
      for (const [index, container] of annotations.isPresent ? opening.entries() : []) {
        const own = annotations.of(container);
        const isBare = container === this.bareRoot;
        comments.open(opening.length - index, isBare ? { after: own?.after } : own);
      }
      comments.write(out, token, (entry, tags) => this.entry(entry, token, path, tags));
      return 0;
    }
    let outer = [...opening, token];
    let levels = 0;
    for (const [step, child] of this.stepsOf(token)) {
      levels = this.write(out, child, `${path}${step}, `, outer) + 1;
      outer = [];
    }
    comments.close(out, levels, annotations.of(token));
    return levels;
  }

  private *stepsOf(container: number): Generator<[string | number, number]> {
    const { tape } = this.records;
    let index = 0;
    if (tape.kind(container) === Kind.Array)
      for (const item of tape.children(container)) yield [index++, item];
    else
      for (const value of this.records.uniqueMembers(container).values())
        yield [tape.text(value - Token.Size), value];
  }

  private entry(out: ByteWriter, token: number, path: string, tags: EntryNote["tags"]): void {
    const { tape } = this.records;
    const pointersTo = (kinds: number) => {
      const pointers = findPointers(tape, token, kinds).map((pointer) => `/value${pointer}`);
      return pointers.length > 0 ? pointers : undefined;
    };
    out.text(`set(${path}value=`);
    DOCUMENT_STYLE.print(out, tape, token);
    let note = "";
    if (tape.specials !== 0 || tags) {
      const numbers = pointersTo(Kind.NonFinite | Kind.Overflow);
      note = formatEntryNote({ dates: pointersTo(Kind.Datetime), numbers, tags });
    }
    out.text(note ? `) ${note}\n` : ")\n");
  }
}
