import { Kind, type Line, Utf8 } from "@fsonl/core/internal";
import { hasNote, MARK, Note, startsWith } from "./note-scanner.js";

// A comment on a line of its own belongs above the next entry, unless its note says otherwise.

const PLACES = ["above", "after", "below"] as const;

/** What could end the line for some reader, or pass for a note. Such text goes inside the note. */
const UNSAFE = /[^\t -~\xa0-\u{10ffff}]|[\ud800-\udfff\u2028\u2029]|@fsonl \{/u;
const LEFT_BY_JSON = /[@\x7f-\x9f\u2028\u2029]/g;

export interface NotedComment {
  readonly text: string;
  readonly place: (typeof PLACES)[number];
  /** Into the record that the entry gives, or `..` for each level outside it. */
  readonly pointer: string;
  /** Whether a blank line follows it. */
  readonly gap?: boolean;
}

export function isSafe(text: string): boolean {
  return !UNSAFE.test(text);
}

export function needsNote({ text, place, pointer, gap }: NotedComment): boolean {
  return place !== "above" || pointer !== "" || gap === true || !isSafe(text);
}

export function formatComment(comment: NotedComment): string {
  const { text, place, pointer, gap } = comment;
  if (!needsNote(comment)) return `//${text}\n`;
  const members = { comment: isSafe(text) ? undefined : text, [place]: pointer, gap };
  return (isSafe(text) ? `//${text} ` : "") + formatNoteLine(members);
}

export function formatNoteLine(members: object): string {
  const note = JSON.stringify(members).replace(
    LEFT_BY_JSON,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return `${MARK}${note}\n`;
}

/** The pointers to values that have a blank line above them, if the line is such a note. */
export function readBlanks(line: Line): string[] | undefined {
  return startsWith(line, "blank") ? new Note(line).allow(["blank"]).strings("blank") : undefined;
}

export function commentText({ tape, comment, end }: Line): string {
  return Utf8.decode(tape.bytes, comment + "//".length, end);
}

/** The comment that is all of a line. It throws if the note is damaged. */
export function readComment(line: Line): NotedComment {
  if (hasNote(line)) {
    const note = new Note(line).allow(["comment", ...PLACES, "gap"]);
    const place = PLACES.find((each) => note.token(each, Kind.String) !== undefined) ?? "above";
    const [text, pointer = ""] = ["comment", place].map(
      (name) => note.value(name, Kind.String) as string,
    );
    return { text, place, pointer, gap: note.value("gap", Kind.Bool) === true };
  }
  const whole = commentText(line);
  const at = whole.lastIndexOf(` ${MARK}{`);
  try {
    const note = at < 0 ? {} : JSON.parse(whole.slice(at + MARK.length + 1));
    const place = PLACES.find((each) => typeof note[each] === "string");
    if (place)
      return { text: whole.slice(0, at), place, pointer: note[place], gap: note.gap === true };
  } catch {
    // What is no note is part of the comment.
  }
  return { text: whole, place: "above", pointer: "" };
}

/** How many levels outside its entry a pointer leads. */
export function levelsUp(pointer: string): number {
  return /^\.\.(\/\.\.)*$/.test(pointer) ? pointer.split("/").length : 0;
}

export function pointerUp(levels: number): string {
  return Array(levels).fill("..").join("/");
}
