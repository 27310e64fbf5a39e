import { FsonlError } from "@fsonl/core";
import { format } from "@fsonl/tools";
import { TextIndex } from "@fsonl/tools/internal";
import {
  type Diagnostic,
  type InlayHint,
  InlayHintKind,
  type Range,
  type TextEdit,
} from "vscode-languageserver";
import {
  TextDocument,
  type TextDocumentContentChangeEvent,
} from "vscode-languageserver-textdocument";
import { diagnose, LARGEST_CHECKED } from "./diagnostics.js";

/** Neovim asks for the hints of the whole file after each edit, which for a long log would freeze it. */
const MOST_HINTED_LINES = 5000;

/** A file in the editor, and what has been worked out about its present text. */
export class OpenFile {
  readonly document: TextDocument;
  private checking = new AbortController();
  /** The line that the user was last seen at. */
  private focus = 0;
  /** The lines that got hints, if more were asked for. */
  private hinted: [first: number, last: number] | undefined;
  private known: { index?: TextIndex; diagnostics?: Promise<Diagnostic[] | undefined> } = {};

  constructor(
    readonly uri: string,
    version: number,
    text: string,
  ) {
    this.document = TextDocument.create(uri, "fsonl", version, text);
  }

  update(changes: TextDocumentContentChangeEvent[], version: number): this {
    this.forget();
    TextDocument.update(this.document, changes, version);
    for (const change of changes) if ("range" in change) this.focus = change.range.start.line;
    return this;
  }

  get index(): TextIndex {
    this.known.index ??= new TextIndex(this.document.getText());
    return this.known.index;
  }

  /** Nothing if the text changes before they are ready. */
  get diagnostics(): Promise<Diagnostic[] | undefined> {
    const { signal } = this.checking;
    this.known.diagnostics ??= diagnose(this.document, signal).catch((error) => {
      if (!signal.aborted) throw error;
      return undefined;
    });
    return this.known.diagnostics;
  }

  /** Drops what is known of the text, and stops checking it. */
  forget(): void {
    this.known = {};
    this.checking.abort();
    this.checking = new AbortController();
  }

  /** Notes where the user is, and tells whether that line was left without hints. */
  visit(line: number): boolean {
    this.focus = line;
    return this.hinted !== undefined && (line < this.hinted[0] || line > this.hinted[1]);
  }

  hints({ start, end }: Range): InlayHint[] {
    const { document } = this;
    const lastStart = Math.min(end.line, document.lineCount) - MOST_HINTED_LINES;
    const line = Math.max(start.line, Math.min(this.focus - MOST_HINTED_LINES / 2, lastStart));
    const [from, to] = [start, end].map((position) => document.offsetAt(position));
    const [first, last] = [line, line + MOST_HINTED_LINES];
    const [top, bottom] = [first, last + 1].map((line) =>
      document.offsetAt({ line, character: 0 }),
    );
    this.hinted = top > from || bottom < to ? [first, last] : undefined;
    return [...this.index.argumentNames(top, Math.min(to, bottom))]
      .filter((argument) => argument.start >= from && argument.start <= Math.min(to, bottom))
      .map((argument) => ({
        position: document.positionAt(argument.start),
        label: `${argument.name}:`,
        kind: InlayHintKind.Parameter,
        paddingRight: true,
      }));
  }

  /** A text that `fmt` refuses stays as it is, and `warn` is told why. */
  format(warn: (reason: string) => void): TextEdit[] {
    const text = this.document.getText();
    try {
      const newText = text.length > LARGEST_CHECKED ? text : format(text);
      return newText === text
        ? []
        : [{ range: this.rangeOf({ start: 0, end: text.length }), newText }];
    } catch (error) {
      if (!(error instanceof FsonlError)) throw error;
      // Some editors make links of a message's text, so it has none of the user's.
      warn(`Not formatted, because of the error on line ${error.line ?? 1}`);
      return [];
    }
  }

  rangeOf({ start, end }: { start: number; end: number }): Range {
    return { start: this.document.positionAt(start), end: this.document.positionAt(end) };
  }
}
