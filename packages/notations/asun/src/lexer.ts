import { type Escapes, readEscape, readQuoted, type Source } from "@fsonl/convert/kit";

export const BINARY_HINT =
  "ASUN's binary form has no keys or types, so it cannot be read; have its program write text";

const ESCAPES: Escapes = {
  short: '"\\/bfnrt,()[]{}:@',
  unicode: /(?:\\u[dD][89abAB][\da-fA-F]{2})?\\u[\da-fA-F]{4}/y,
  hint: "the escapes are those of JSON, and a backslash before one of , ( ) [ ] { } : @",
};

// These exclude control characters, brackets, quotes, commas and backslashes. Text stops at a slash too.
const NAME = /[!#-'*+\-./0-9;-?A-Z^-z|~-\uffff]+/y;
const TEXT = /[\t !#-'*+\-.0-Z^-\uffff]*/y;
const KEY_TEXT = /[\t !#-'*+\-.0-9;-Z^-\uffff]*/y;

export function readString(source: Source): string {
  const start = source.at;
  const value = readQuoted(source, ESCAPES);
  const lineEnd = source.text.slice(start, source.at).search(/[\r\n]/);
  if (lineEnd < 0) return value;
  const hint = 'add the missing `"`, or write the line break as `\\n`';
  throw source.error("this string is not closed on its line", hint, start);
}

export function readName(source: Source): string {
  if (source.skipGap() === '"') return readString(source);
  const start = source.at;
  const [name] = source.match(NAME)?.split("/*", 1) ?? [];
  if (!name) throw source.expected("the name of a field", "put an unusual name in double quotes");
  source.at = start + name.length;
  return name;
}

/** Reads unquoted text. A result shorter than the text consumed tells the caller that it had an escape. */
export function readBare(source: Source, isKey = false): string {
  const { text } = source;
  let value = "";
  for (;;) {
    const run = source.match(isKey ? KEY_TEXT : TEXT) ?? "";
    const next = text.charAt(source.at);
    if (next === "\\") value += run + readEscape(source, ESCAPES);
    else if (next === "/" && text[source.at + 1] !== "*") value += run + text[source.at++];
    else if (",)]:/\r\n".includes(next)) {
      let { length } = run;
      while (length > 0 && (run[length - 1] === " " || run[length - 1] === "\t")) length--;
      source.at -= run.length - length;
      return value + run.slice(0, length);
    } else {
      const hint = next < " " && source.at === 0 ? BINARY_HINT : "put the text in double quotes";
      const what = next < " " ? "a control character" : `\`${next}\``;
      throw source.error(`${what} cannot stand in text that has no quotes`, hint);
    }
  }
}
