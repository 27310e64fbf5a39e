import {
  type Builder,
  type Escapes,
  readQuoted,
  type Source,
  spellDecimal,
} from "@fsonl/convert/kit";

export const IDENTIFIER = /^[\p{L}\p{Nl}$_][\p{L}\p{Nl}$_\p{Mn}\p{Mc}\p{Nd}\p{Pc}\p{Join_C}]*$/u;

const NAME = /[\p{L}\p{Nl}$\p{Mn}\p{Mc}\p{Nd}\p{Pc}\p{Join_C}\\]+/uy;
const NUMBER =
  /[-+]?(?:Infinity|NaN|0[xX][\da-fA-F]+|(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)(?![\w.])/y;

const fromHex = (digits: string) => String.fromCharCode(Number.parseInt(digits, 16));

const ESCAPES: Escapes = {
  short: "\"'\\/bfnrt",
  other(source) {
    const typed = source.match(/\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|0(?!\d)|\r\n|[^\dxu])/y);
    const letter = typed?.[1];
    if (!typed || !letter) return undefined;
    if (letter === "x" || letter === "u") return fromHex(typed.slice(2));
    if ("\n\r\u2028\u2029".includes(letter)) return "";
    return letter === "0" ? "\0" : letter === "v" ? "\v" : letter;
  },
};

/** The kit's own knows no block comments, and ends a line only at LF. */
export function skipGap(source: Source, build: Builder): string {
  for (;;) {
    const { text, at: start } = source;
    const next = text.charAt(start);
    if (next > " " && next <= "~" && next !== "/") return next;
    if (source.match(/\s+/y)) continue;
    if (source.take("/*")) {
      const end = text.indexOf("*/", source.at);
      if (end < 0) throw source.unclosed(start, "/*", "*/");
      source.at = end + 2;
      build.comment(text.slice(start + 2, end), source.span(start));
    } else if (source.match(/\/\/.*/y)) {
      build.comment(text.slice(start + 2, source.at), source.span(start));
    } else return next;
  }
}

export function readString(source: Source): string | undefined {
  const { text, at: start } = source;
  if (text[start] !== '"' && text[start] !== "'") return undefined;
  const value = readQuoted(source, ESCAPES);
  const typed = text.slice(start, source.at);
  if (!/[\n\r]/.test(typed) || !/[\n\r]/.test(typed.replace(/\\(?:\r\n|.)/gs, ""))) return value;
  const hint = "close the string; a line break inside one is written `\\n`";
  throw source.error("this string is not closed on its line", hint, start);
}

export function readKey(source: Source): string {
  const start = source.at;
  const quoted = readString(source);
  if (quoted !== undefined) return quoted;
  const name = source.match(NAME)?.replace(/\\u([\da-fA-F]{4})/g, (_, hex) => fromHex(hex));
  if (name && IDENTIFIER.test(name)) return name;
  source.at = start;
  throw source.expected("a key", "put a key in quotes unless it is a name such as `max_size`");
}

/** The number at the cursor, in the model's spelling. */
export function readNumber(source: Source): string | undefined {
  const typed = source.match(NUMBER)?.replace(/^\+|^-(?=N)/, "");
  if (!typed || /[IN]/.test(typed)) return typed;
  if (!/x/i.test(typed)) return spellDecimal(typed);
  return typed[0] === "-" ? `-${BigInt(typed.slice(1))}` : `${BigInt(typed)}`;
}
