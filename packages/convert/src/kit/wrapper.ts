import { NOTES_VERSION, type Shape, type SourceText } from "@fsonl/convert/internal";

const MARK = "# @fsonl ";

/** TOML's top level is a table, so anything else goes under a key, with a note that says so. */
interface Wrapper {
  readonly unwrap: string;
  readonly shape: Shape;
}

export function formatWrapper({ unwrap, shape }: Wrapper): string {
  // A comment cannot hold DEL, which JSON leaves as it is.
  return `${MARK}${JSON.stringify({ v: NOTES_VERSION, unwrap, shape }).replaceAll("\x7f", "\\u007f")}\n`;
}

/** The note among the comments that start the file, if there is one. */
export function readWrapper(source: SourceText, comments: readonly number[]): Wrapper | undefined {
  const { text } = source;
  const start = comments.find((at) => text.startsWith(`${MARK}{`, at));
  if (start === undefined || /^[ \t]*[^#\s]/m.test(text.slice(0, start))) return undefined;
  const end = text.indexOf("\n", start) + 1 || text.length;
  let note: { v?: unknown; unwrap?: unknown; shape?: unknown } = {};
  try {
    note = JSON.parse(text.slice(start + MARK.length, end));
  } catch {
    // Reported below, like any other damage.
  }
  const { v, unwrap, shape } = note;
  if (typeof v === "number" && v !== NOTES_VERSION) {
    const reason = `this note has version ${v}, and only version ${NOTES_VERSION} is known here`;
    throw source.error(
      "note_error",
      reason,
      start,
      end,
      "a newer release of fsonl wrote this file; upgrade to read it",
    );
  }
  if (
    v === NOTES_VERSION &&
    typeof unwrap === "string" &&
    (shape === "list" || shape === "documents" || shape === "document")
  ) {
    return { unwrap, shape };
  }
  throw source.error(
    "note_error",
    "this note is damaged",
    start,
    end,
    "restore it; without it the file reads as a plain table",
  );
}
