import { type Escapes, type Source, spellDecimal } from "@fsonl/convert/kit";

export const WORD = /[A-Za-z]\w*/y;
const NAME = /(?!(?:nil|true|false)\b)[A-Za-z]\w*/y;
const NUMBER = /(?:-?\d+(?:\.\d+)?|-\.\d+)(?:[eE][+-]?\d+)?/y;

export const ESCAPES: Escapes = {
  short: '"\\nrt',
  unicode: /\\u\{[\da-fA-F]{4}\}/y,
  hint: 'the escapes are \\" \\\\ \\n \\r \\t, and \\u{00e9} with four digits; all else may be typed as it is',
};

export function readName(source: Source, what: string, hint: string): string {
  source.skipGap();
  const name = source.match(NAME);
  if (name) return name;
  throw source.expected(what, hint);
}

export function readNumber(source: Source): string {
  const start = source.at;
  const typed = source.match(NUMBER);
  if (!typed) throw source.expected("a value", "put text in double quotes");
  if (source.match(/[._][\w.]*|(?<=0)x[\da-fA-F]+\b(?!\s*:)/y)) {
    const hint = "write a number as in 1000 or -2.5e3, and put text in double quotes";
    throw source.error("this is not a number", hint, source.span(start));
  }
  return spellDecimal(typed) as string;
}
