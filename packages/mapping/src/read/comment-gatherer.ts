import { type Annotation, type CommentLines, splitHead } from "@fsonl/engine/internal";
import { levelsUp, type NotedComment } from "../notes/comment-notes.js";

type Draft = { above?: (string | null)[]; after?: string; below?: (string | null)[]; tag?: string };

/** What the comments above an entry, and its note, give to the values in it and around it. */
export interface Gathered {
  /** By pointer. */
  readonly inner: Map<string, Annotation>;
  /** By the number of levels outside the entry. What is `below` belongs around the entry before. */
  readonly outer: Map<number, Annotation>;
}

/** Holds the comments of an FSONL file until the entry that they belong to. */
export class CommentGatherer {
  /** Whether the line before was blank. */
  isBlank = false;
  private head: (string | null)[] = [];
  private hasDirectives = false;
  private pending: (NotedComment | null)[] = [];

  /** Whether the next line reads as it would after an entry. */
  get isIdle(): boolean {
    return !this.isBlank && this.pending.length === 0 && this.head.length === 0;
  }

  add(comment: NotedComment): void {
    if (this.isBlank) this.pending.push(null);
    // A note can hold a line break, which no comment can.
    for (const text of comment.text.split(/\r?\n/)) this.pending.push({ ...comment, text });
    this.isBlank = false;
  }

  /** The comments above the directives that start a file are its head. */
  passDirective(): void {
    if (this.isBlank && this.pending.length > 0) this.pending.push(null);
    for (const comment of this.pending.splice(0)) this.head.push(comment?.text ?? null);
    this.hasDirectives = true;
    this.isBlank = false;
  }

  takeHead(): CommentLines {
    if (!this.hasDirectives) {
      const lines = this.pending.map((comment) => comment?.text ?? null);
      const end = this.isBlank ? lines.length : lines.lastIndexOf(null) + 1;
      this.head = lines.slice(0, end);
      this.pending.splice(0, end);
    }
    if (this.pending[0] === null) this.pending.shift();
    return splitHead([...this.head.splice(0), null])[0];
  }

  /** The head of a file that has no entry. */
  takeRest(): CommentLines {
    return this.head.splice(0);
  }

  /** `keepsOuter` is false where nothing is around an entry, which then gets those comments itself. */
  take(
    after: string | undefined,
    tags: ReadonlyMap<string, string> | undefined,
    keepsOuter: boolean,
  ): Gathered {
    const [inner, outer] = [new Map<string, Draft>(), new Map<number, Draft>()];
    const draftFor = (pointer: string): Draft => {
      const levels = levelsUp(pointer);
      const [drafts, key] =
        levels > 0 && keepsOuter ? [outer, levels] : [inner, levels > 0 ? "" : pointer];
      const all = drafts as Map<unknown, Draft>;
      return all.get(key) ?? (all.set(key, {}).get(key) as Draft);
    };
    const pending = this.pending.splice(0);
    for (const [index, comment] of pending.entries()) {
      if (!comment) continue;
      const isStray = !keepsOuter && levelsUp(comment.pointer) > 0;
      const gap = comment.gap || (index === pending.length - 1 && this.isBlank);
      addTo(
        draftFor(comment.pointer),
        isStray ? "above" : comment.place,
        comment.text,
        pending[index - 1] === null,
        gap,
      );
    }
    if (after !== undefined) addTo(draftFor(""), "after", after, false, false);
    for (const [pointer, tag] of tags ?? [])
      if (tag && (keepsOuter || levelsUp(pointer) === 0)) draftFor(pointer).tag = tag;
    this.isBlank = false;
    return { inner, outer };
  }
}

function addTo(
  draft: Draft,
  place: NotedComment["place"],
  text: string,
  blankBefore: boolean,
  blankAfter: boolean,
): void {
  if (place === "after") {
    if (draft.after !== undefined) addTo(draft, "above", draft.after, false, false);
    draft.after = text;
    return;
  }
  draft[place] ??= [];
  draft[place].push(...(blankBefore ? [null] : []), text, ...(blankAfter ? [null] : []));
}
