import { type Range, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import type { ErrorData } from "../messages.js";

export type Position = Pick<ErrorData, "line" | "column">;

/** Replaces the marked errors. */
export const setProblems = StateEffect.define<readonly ErrorData[]>();

/** The marks of errors. They move with the text until the next conversion replaces them. */
export const problemMarks = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, changes, newDoc }) {
    const effect = effects.find((each) => each.is(setProblems));
    if (!effect) return marks.map(changes);
    const ranges = effect.value.flatMap((problem: ErrorData) => marksOf(newDoc, problem));
    return Decoration.set(ranges, true);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** The offset of a place, whose column counts code points. The end of the input is in its last line. */
export function offsetOf(doc: Text, { line = 1, column = 1 }: Position): number {
  if (line > doc.lines) return doc.length;
  const { from, text } = doc.line(line);
  return from + [...text].slice(0, column - 1).join("").length;
}

function marksOf(doc: Text, problem: ErrorData): Range<Decoration>[] {
  const { column, excerpt, reason } = problem;
  if (problem.line === undefined) return [];
  const start = offsetOf(doc, problem);
  const line = doc.lineAt(start);
  const row = Decoration.line({ class: "error-line" }).range(line.from);
  if (column === undefined || line.length === 0) return [row];
  // What is missing at the end of a line is marked on the character before it.
  const from = Math.min(start, line.to - 1);
  const to = Math.min(from + Math.max(excerpt ? excerpt.end - excerpt.start : 0, 1), line.to);
  const mark = Decoration.mark({ class: "error-mark", attributes: { title: reason } });
  return [row, mark.range(from, to)];
}
