import type { CommentLines } from "../model/annotations.js";
import type { Context } from "../streams/context.js";

const FORBIDDEN = /[^\t -~\xa0-\u{10ffff}]|[\ud800-\udfff\u2028\u2029\ufeff\ufffe\uffff]/gu;

/** Writes comments so that they stay comments, whatever their text. */
export class CommentPrinter {
  constructor(
    private readonly context: Context,
    private readonly syntax: { open: string; close?: string; forbidden?: RegExp },
    private readonly hasNotes = false,
  ) {}

  /** The comment that goes before a user's comment that looks like a note, so that it is read back as a comment. */
  static guardFor(text: string): string | undefined {
    return text.startsWith(" @fsonl {") ? ' @fsonl {"v":2,"comment":true}' : undefined;
  }

  /** Whole lines. `followsBlank` leaves out a blank one at their start. */
  lines(lines: CommentLines | undefined, indent = "", followsBlank = false): string {
    let [text, isBlank] = ["", followsBlank];
    for (const line of lines ?? []) {
      const guard = this.hasNotes && line && CommentPrinter.guardFor(line);
      if (guard) text += `${indent}${this.one(guard)}\n`;
      if (line !== null) text += `${indent}${this.one(line)}\n`;
      else if (!isBlank) text += "\n";
      isBlank = line === null;
    }
    return text;
  }

  /** What goes at the end of a line. */
  after(text: string | undefined): string {
    return text === undefined ? "" : ` ${this.one(text)}`;
  }

  private one(text: string): string {
    const { open, close = "", forbidden = FORBIDDEN } = this.syntax;
    const spell = (char: string) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
    let safe = text.replace(forbidden, spell);
    if (close) safe = safe.replaceAll(close, spell(close) + close.slice(1));
    if (safe !== text) {
      const { report } = this.context;
      const message = `a comment in ${report.formats.to?.title} cannot hold one of these characters, so it is written as an escape`;
      report.addDeferred({ code: "comments-dropped", message }, () => ({}));
    }
    return open + safe + close;
  }
}
