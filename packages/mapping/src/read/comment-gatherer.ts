import { Annotation, type CommentLines } from "@fsonl/engine/internal";
import { levelsUp, type NotedComment } from "../notes/comment-notes.js";
import type { EntryNote } from "../notes/notes.js";

type Place = NotedComment["place"];
type Draft = { above?: (string | null)[]; after?: string; below?: (string | null)[]; tag?: string };

/**
 * What the comments above an entry, and its note, give to the values around it, by the number of
 * levels outside the entry. What is `below` belongs around the entry before.
 */
export type Outer = ReadonlyMap<number, Partial<Annotation>>;

/** The level of a blank line right above an entry, which is above the outermost value that starts there. */
export const OUTERMOST = 0;

/** Holds the comments of an FSONL file until the entry that they belong to. */
export class CommentGatherer {
  /** Whether the line before was blank. */
  isBlank = false;
  /** False where nothing is around an entry, which then gets the comments for there itself. */
  keepsOuter = false;
  private head: (string | null)[] = [];
  /** The head of a file that is one value, which is written only at its end. */
  private keptHead: CommentLines = [];
  private hasDirectives = false;
  /** Whether the head ends right above the file's value, with no blank line. */
  private touchesValue = false;
  private pending: (NotedComment | null)[] = [];
  private blanks: readonly string[] | undefined;

  /** Whether the next line reads as it would after an entry. */
  get isIdle(): boolean {
    return !this.isBlank && !this.blanks && this.pending.length === 0 && this.head.length === 0;
  }

  add(comment: NotedComment): void {
    if (this.isBlank) this.pending.push(null);
    // A note can hold a line break, which no comment can.
    for (const text of comment.text.split(/\r?\n/)) this.pending.push({ ...comment, text });
    this.isBlank = false;
  }

  /** Takes a note of blank lines, which stands for one right above it too. */
  addBlanks(pointers: readonly string[]): void {
    this.blanks = [...(this.blanks ?? []), ...pointers];
    this.isBlank = false;
  }

  /** The comments above the directives that start a file are its head. */
  passDirective(): void {
    if (this.isBlank && this.pending.length > 0) this.pending.push(null);
    if (this.pending.length > 0) this.touchesValue = this.pending.at(-1)?.pointer === "..";
    for (const comment of this.pending.splice(0)) this.head.push(comment?.text ?? null);
    this.hasDirectives = true;
    this.isBlank = false;
  }

  /** The comments to write before the first record. */
  takeHead(): CommentLines {
    if (!this.hasDirectives) {
      const lines = this.pending.map((comment) => comment?.text ?? null);
      const end = this.isBlank ? lines.length : lines.lastIndexOf(null) + 1;
      this.head = lines.slice(0, end);
      this.pending.splice(0, end);
    }
    if (this.pending[0] === null && !this.blanks) this.pending.shift();
    if (this.pending.length === 0) this.isBlank = false;
    const lines = this.head.splice(0);
    const start = lines.findIndex((line) => line !== null);
    const head = start < 0 ? [] : [...lines.slice(start), null];
    if (this.touchesValue) head.pop();
    if (this.keepsOuter) this.keptHead = [...this.keptHead, ...head.splice(0)];
    return head;
  }

  /** What follows the last entry, and the head unless it has been written. */
  end(): { head: CommentLines; foot: CommentLines; outer: Outer } {
    const { inner, outer } = this.take();
    const opening = [...outer.values()].flatMap((each) => new Annotation(each).leading);
    const inside = [...inner.values()].flatMap((each) => new Annotation(each).lines);
    return {
      head: [...this.keptHead, ...this.head.splice(0)],
      foot: [...opening, ...inside],
      outer,
    };
  }

  /** What belongs to the values in an entry, by pointer, and to those around it. */
  take(after?: string, tags?: EntryNote["tags"]): { inner: Map<string, Draft>; outer: Outer } {
    const { keepsOuter } = this;
    const [inner, outer] = [new Map<string, Draft>(), new Map<number, Draft>()];
    const draftFor = (pointer: string): Draft => {
      const levels = levelsUp(pointer);
      if (levels > 0 && keepsOuter) return draftAt(outer, levels);
      return draftAt(inner, levels > 0 ? "" : pointer);
    };
    const pending = this.pending.splice(0);
    for (const pointer of this.blanks ?? []) draftFor(pointer).above = [null];
    this.blanks = undefined;
    // Comments that close a container belong to the entry before.
    const last = pending.at(-1);
    if (this.isBlank && (!last || (last.place === "below" && levelsUp(last.pointer) > 0))) {
      if (keepsOuter) outer.set(OUTERMOST, { above: [null] });
      else draftFor("").above = [null];
      this.isBlank = false;
    }
    for (const [index, comment] of pending.entries()) {
      if (!comment) continue;
      const isStray = !keepsOuter && levelsUp(comment.pointer) > 0;
      const gap = comment.gap || (index === pending.length - 1 && this.isBlank);
      const place = isStray ? "above" : comment.place;
      addTo(draftFor(comment.pointer), place, comment.text, pending[index - 1] === null, gap);
    }
    if (after !== undefined) addTo(draftFor(""), "after", after);
    for (const [pointer, tag] of tags ?? [])
      if (tag && (keepsOuter || levelsUp(pointer) === 0)) draftFor(pointer).tag = tag;
    this.isBlank = false;
    return { inner, outer };
  }
}

function draftAt<Key>(drafts: Map<Key, Draft>, key: Key): Draft {
  if (!drafts.has(key)) drafts.set(key, {});
  return drafts.get(key) as Draft;
}

function addTo(draft: Draft, place: Place, text: string, blankBefore = false, gap = false): void {
  if (place === "after") {
    if (draft.after !== undefined) addTo(draft, "above", draft.after);
    draft.after = text;
    return;
  }
  draft[place] ??= [];
  draft[place].push(...(blankBefore ? [null] : []), text, ...(gap ? [null] : []));
}
