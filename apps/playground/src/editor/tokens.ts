/** A range of a line. Its kind is its class in the style sheet. */
export interface Token {
  readonly kind: string;
  readonly from: number;
  readonly to: number;
}

/** The rest of a longer line stays plain, so that one huge line cannot stall the page. */
const LONGEST_LINE = 20_000;

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const NUMBER = String.raw`-?\d[\d_]*(?:\.\d+)?(?:[eE][+-]?\d+)?`;

/** At each place, the first rule that matches wins. */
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

export function tokenize(line: string, isFsonl: boolean): Token[] {
  const matches = line.slice(0, LONGEST_LINE).matchAll(isFsonl ? FSONL : COMMON);
  return Array.from(matches, ({ 0: text, index, groups = {} }) => ({
    kind: Object.keys(groups).find((kind) => groups[kind] !== undefined) as string,
    from: index,
    to: index + text.length,
  }));
}
