import { RangeSetBuilder } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { tokenize } from "./tokens.js";

/** Colours the lines in view. Each line stands alone, so nothing above them is read. */
export function highlight(isFsonl: boolean) {
  return EditorView.decorations.of(({ state: { doc }, viewport }) => {
    const builder = new RangeSetBuilder<Decoration>();
    for (let at = viewport.from; at <= viewport.to; ) {
      const line = doc.lineAt(at);
      for (const { kind, from, to } of tokenize(line.text, isFsonl)) {
        builder.add(line.from + from, line.from + to, Decoration.mark({ class: `token-${kind}` }));
      }
      at = line.to + 1;
    }
    return builder.finish();
  });
}
