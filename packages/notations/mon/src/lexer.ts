import { type Escapes, readQuoted, type Source, spellDecimal } from "@fsonl/convert/kit";

const WORD = /[A-Za-z_]\w*/y;
const NUMBER = /-?\d+(?:\.\d*)?(?:[eE][+-]?\d+)?/y;

const ESCAPES: Escapes = {
  short: '"\\nrt',
  other(source) {
    const start = source.at;
    const json = source.match(/\\(?:[bf/]|u[\da-fA-F]{4})/y);
    if (!json) return source.match(/\\./sy);
    source.lose("ambiguous-scalar", start);
    return JSON.parse(`"${json}"`);
  },
};

export function readString(source: Source): string {
  return readQuoted(source, ESCAPES);
}

export function readNumber(source: Source): string | undefined {
  const typed = source.match(NUMBER);
  return typed && spellDecimal(typed);
}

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
      ? readString(source)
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
