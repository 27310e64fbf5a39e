import { type Comment, CommentPrinter, type Shape, type SourceText } from "@fsonl/engine/internal";

const VERSION = 1;
const MARK = " @fsonl ";

/** Where a format's top level is an object, anything else goes under a key, with a note that says so. */
export class Wrapper {
  constructor(
    readonly shape: Shape,
    readonly key = "items",
  ) {}

  /**
   * Separates the wrapping note from a file's comments. `holds` tells whether the data still matches
   * it: one key, with a list or not. If someone has added a second key, the note is an ordinary
   * comment.
   */
  static read<C extends Comment>(
    source: SourceText,
    all: readonly C[],
    holds: (key: string, isList: boolean) => boolean,
  ): { wrapper?: Wrapper; comments: C[] } {
    const comments: C[] = [];
    let wrapper: Wrapper | undefined;
    /** Where the comments that start the file end, as long as one of them may be the note. */
    let leadEnd: number | undefined = 0;
    for (let index = 0; index < all.length; index++) {
      const isGuard = guards(source.text, all[index], all[index + 1]);
      if (leadEnd !== undefined && source.text.slice(leadEnd, all[index].start).trim())
        leadEnd = undefined;
      const { start } = all[index];
      const comment = isGuard ? { ...all[++index], start } : all[index];
      if (leadEnd !== undefined && !isGuard && comment.text.startsWith(`${MARK}{`)) {
        leadEnd = undefined;
        const note = parseWrapper(source, comment);
        if (holds(note.key, note.shape !== "document")) {
          wrapper = note;
          continue;
        }
      }
      if (leadEnd !== undefined) leadEnd = comment.end;
      comments.push(comment);
    }
    return { wrapper, comments };
  }

  /** The note, as a line of a format whose comments start with `marker`. */
  note(marker: string): string {
    const json = JSON.stringify({ v: VERSION, unwrap: this.key, shape: this.shape });
    // A comment cannot hold DEL, which JSON leaves as it is.
    return `${marker}${MARK}${json.replaceAll("\x7f", "\\u007f")}\n`;
  }
}

/** Whether a comment is the guard line which marks the next one as a user's comment that only looks like a note. */
function guards(
  text: string,
  { start, end, text: own }: Comment,
  next: Comment | undefined,
): boolean {
  if (!next || own !== CommentPrinter.guardFor(next.text)) return false;
  const before = text.slice(text.lastIndexOf("\n", start) + 1, start);
  return (before + text.slice(end, next.start)).trim() === "";
}

function parseWrapper(source: SourceText, { start, end, text }: Comment): Wrapper {
  const refuse = (reason: string, hint: string) =>
    source.error("note_error", reason, start, end, hint);
  let note: { v?: unknown; unwrap?: unknown; shape?: unknown } = {};
  try {
    note = JSON.parse(text.slice(MARK.length));
  } catch {
    // Reported below, like any other damage.
  }
  const { v, unwrap, shape } = note;
  if (typeof v === "number" && v !== VERSION) {
    const reason = `this note has version ${v}, and only version ${VERSION} is known here`;
    throw refuse(reason, "a newer release of fsonl wrote this file; upgrade to read it");
  }
  const isShape = shape === "list" || shape === "documents" || shape === "document";
  if (v === VERSION && typeof unwrap === "string" && isShape) return new Wrapper(shape, unwrap);
  throw refuse("this note is damaged", "restore it; without it the file reads as a plain table");
}
