import { type ByteWriter, Kind, printValue, Token } from "@fsonl/core/internal";
import type { Records, Shape } from "@fsonl/engine/internal";
import { Mapping } from "../mapping.js";
import { FLAT_DIRECTIVE } from "../notes/mapped-type.js";
import { DEFAULT_HEADER, formatEntryNote, formatHeader } from "../notes/notes.js";
import { findPointers } from "../notes/specials.js";
import type { EntryComments } from "./entry-comments.js";
import { DOCUMENT_STYLE } from "./entry-writer.js";

export function planFlat(shape: Shape): Mapping {
  return Mapping.read(
    `${formatHeader({ ...DEFAULT_HEADER, shape, isFlat: true })}\n${FLAT_DIRECTIVE}\n`,
  );
}

/** Writes an entry for each value. */
export class FlatWriter {
  /** A document whose comments above it have gone into the head of the file. */
  bareRoot: number | undefined;

  constructor(
    private readonly records: Records,
    private readonly comments: EntryComments,
  ) {}

  /** Whether a value is written whole, on one line. */
  isLeaf(token: number): boolean {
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
  write(out: ByteWriter, token: number, path: string, opening: number[] = []): number {
    const { records, comments } = this;
    const { annotations } = records;
    if (this.isLeaf(token)) {
      for (const [index, container] of annotations.isPresent ? opening.entries() : [])
        comments.open(
          opening.length - index,
          container === this.bareRoot
            ? { after: annotations.of(container)?.after }
            : annotations.of(container),
        );
      if (annotations.isPresent)
        comments.write(out, records, token, (entry, tags) => this.entry(entry, token, path, tags));
      else this.entry(out, token, path);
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

  private entry(
    out: ByteWriter,
    token: number,
    path: string,
    tags?: ReadonlyMap<string, string>,
  ): void {
    const { tape } = this.records;
    const pointersTo = (kinds: number) => {
      const pointers = findPointers(tape, token, kinds).map((pointer) => `/value${pointer}`);
      return pointers.length > 0 ? pointers : undefined;
    };
    out.text(`set(${path}value=`);
    printValue(out, tape, token, DOCUMENT_STYLE);
    const note =
      tape.specials === 0 && !tags
        ? ""
        : formatEntryNote({
            dates: pointersTo(Kind.Datetime),
            numbers: pointersTo(Kind.NonFinite | Kind.Overflow),
            tags,
          });
    out.text(note ? `) ${note}\n` : ")\n");
  }
}
