import type { Extension, Text } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { TextIndex } from "@fsonl/tools/internal";

const INDEXES = new WeakMap<Text, TextIndex>();

/** The positional arguments on the lines from `from` to `to`, with their names. */
export function argumentsIn(
  doc: Text,
  from: number,
  to: number,
): { start: number; end: number; name: string }[] {
  const index = INDEXES.get(doc) ?? new TextIndex(doc.toString());
  INDEXES.set(doc, index);
  return [...index.argumentNames(from, to)];
}

/** Shows the names in view. The style sheet draws them, so they are neither selected nor copied. */
export const argumentNames: Extension = EditorView.outerDecorations.of(({ state, viewport }) =>
  Decoration.set(
    argumentsIn(state.doc, viewport.from, viewport.to).map(({ start, end, name }) =>
      Decoration.mark({ class: "argument", attributes: { "data-name": name } }).range(start, end),
    ),
  ),
);
