import { type Escapes, readQuoted, type Source } from "@fsonl/convert/kit";

const WORD = /[A-Za-z_]\w*/y;
export const NUMBER = /-?\d+(?:\.\d*)?(?:[eE][+-]?\d+)?/y;

export const ESCAPES: Escapes = {
  short: '"\\nrt',
  other(source) {
    const start = source.at;
    const json = source.match(/\\(?:[bf/]|u[\da-fA-F]{4})/y);
    if (!json) return source.match(/\\./sy);
    source.lose("ambiguous-scalar", start);
    return JSON.parse(`"${json}"`);
  },
};

export function readWord(source: Source, what: string, hint: string): string {
  source.skipGap();
  const word = source.match(WORD);
  if (!word) throw source.expected(what, hint);
  return word;
}

/** A word or a string, and the words that dots join to it. It leaves the cursor after the gap. */
export function readName(source: Source, what: string): string {
  let name =
    source.skipGap() === '"'
      ? readQuoted(source, ESCAPES)
      : readWord(source, what, "put a name that is no word in double quotes");
  while (source.skipGap() === "." && !source.text.startsWith("...", source.at)) {
    source.at++;
    name += `.${readWord(source, "a word after the dot", "put the name in double quotes")}`;
  }
  return name;
}

/** Leaves the cursor at the next token, which must be this mark. */
export function expectNext(source: Source, mark: string, hint: string): void {
  if (source.skipGap() !== mark) throw source.expected(`\`${mark}\``, hint);
}

export function takeWord(source: Source, word: string): boolean {
  source.skipGap();
  const start = source.at;
  if (source.match(WORD) === word) return true;
  source.at = start;
  return false;
}
