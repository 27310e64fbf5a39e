import { RangeSetBuilder } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";

/** The rest of a longer line stays plain, so that one huge line cannot stall the page. */
const LONGEST_LINE = 20_000;

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const NUMBER = String.raw`-?\d[\d_]*(?:\.\d+)?(?:[eE][+-]?\d+)?`;

/** At each place, the first rule that matches wins. Its name is its class in the style sheet. */
const grammar = (rules: Record<string, string>) =>
  new RegExp(
    Object.entries(rules)
      .map(([kind, pattern]) => `(?<${kind}>${pattern})`)
      .join("|"),
    "gs",
  );

const FSONL = grammar({
  note: "// @fsonl .*",
  comment: "//.*",
  key: String.raw`${STRING}(?=\s*:)|(?:--|\*|\b)[A-Za-z_]\w*(?=\??\s*[:=])`,
  string: `${STRING}?`,
  call: String.raw`\b[A-Za-z_]\w*(?=\()`,
  keyword: String.raw`@schema\b|\b(?:string|number|bool|any)\b`,
  literal: String.raw`\b(?:true|false|null)\b|(?<!\w)${NUMBER}`,
  punctuation: String.raw`[()[\]{},]`,
});

/** Tokens that look the same in most other formats. */
const COMMON = grammar({
  note: "(?:#|//) @fsonl .*",
  comment: String.raw`(?<!\S)(?:#|//).*`,
  key: String.raw`(?:${STRING}(?=\s*[:=])|(?<![\w-])[A-Za-z_][\w-]*(?=\??:(?:\s|$)|\s*=))`,
  string: `${STRING}?`,
  literal: String.raw`(?<![^\s:=,([])(?:true|false|null|${NUMBER})(?![^\s,)\]}])`,
});

/** Colours the lines in view. Each line stands alone, so nothing above them is read. */
export function highlight(isFsonl: boolean) {
  return EditorView.decorations.of(({ state: { doc }, viewport }) => {
    const builder = new RangeSetBuilder<Decoration>();
    for (let at = viewport.from; at <= viewport.to; ) {
      const line = doc.lineAt(at);
      const tokens = line.text.slice(0, LONGEST_LINE).matchAll(isFsonl ? FSONL : COMMON);
      for (const { 0: text, index, groups = {} } of tokens) {
        const kind = Object.keys(groups).find((name) => groups[name] !== undefined);
        const from = line.from + index;
        builder.add(from, from + text.length, Decoration.mark({ class: `token-${kind}` }));
      }
      at = line.to + 1;
    }
    return builder.finish();
  });
}
