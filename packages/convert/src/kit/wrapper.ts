import {
  COMMENT_GUARD,
  type Comment,
  looksLikeNote,
  type Shape,
  type SourceText,
} from "@fsonl/engine/internal";

// Where a format's top level is an object, anything else goes under a key, with a note that says so.

const VERSION = 1;
const MARK = " @fsonl ";

export const DEFAULT_ROOT_KEY = "items";

export interface Wrapper {
  readonly unwrap: string;
  readonly shape: Shape;
}

/** The note, as a line of a format whose comments start with `marker`. */
export function formatWrapper(marker: string, { unwrap, shape }: Wrapper): string {
  // A comment cannot hold DEL, which JSON leaves as it is.
  return `${marker}${MARK}${JSON.stringify({ v: VERSION, unwrap, shape }).replaceAll("\x7f", "\\u007f")}\n`;
}

/**
 * Separates the wrapping note from a file's comments. `holds` tells whether the data still matches
 * it: one key, with a list or not. If someone has added a second key, the note is an ordinary
 * comment.
 */
export function readNotes<C extends Comment>(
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
    if (leadEnd !== undefined && !isGuard && looksLikeNote(comment.text)) {
      leadEnd = undefined;
      const note = parseWrapper(source, comment);
      if (holds(note.unwrap, note.shape !== "document")) {
        wrapper = note;
        continue;
      }
    }
    if (leadEnd !== undefined) leadEnd = comment.end;
    comments.push(comment);
  }
  return { wrapper, comments };
}

/** Whether a comment is the guard line which marks the next one as a user's comment that only looks like a note. */
function guards(
  text: string,
  { start, end, text: own }: Comment,
  next: Comment | undefined,
): boolean {
  if (own !== COMMENT_GUARD || !next || !looksLikeNote(next.text)) return false;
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
  if (v === VERSION && typeof unwrap === "string" && isShape) return { unwrap, shape };
  throw refuse("this note is damaged", "restore it; without it the file reads as a plain table");
}
