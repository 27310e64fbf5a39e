import type { Escapes, Source, Span } from "@fsonl/convert/kit";
import { readEscape, readQuoted, spellDecimal } from "@fsonl/convert/kit";

/** A `${path}`. */
export interface Reference {
  readonly path: readonly string[];
  readonly place: Span;
}

/** A plain string, or the parts of one that has references. */
export type Text = string | (string | Reference)[];

const BARE = /[\p{L}\p{N}_-]+/uy;
const ASCII_BARE = /[\w-]+(?![\w\x80-\uffff-])/y;
const PLAIN_NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?=[\s,\]}])/y;
const PATH = /\$\{ *[\p{L}\p{N}_.-]+ *\}/uy;

const ESCAPES: Escapes = {
  short: "ntr0bf\\\"'",
  unicode: /\\(?:u\{[\da-fA-F]{1,6}\}|u[\da-fA-F]{4}|U[\da-fA-F]{8})/y,
  hint: 'write a backslash as `\\\\`, or use a raw string such as r"C:\\dir"',
};

export function readBare(source: Source): string | undefined {
  return source.match(ASCII_BARE) ?? source.match(BARE);
}

/** Reads a key, and the gap after it. */
export function readKey(source: Source): string[] {
  const parts: string[] = [];
  do {
    source.skipGap();
    const part = (readString(source, false) as string | undefined) ?? readBare(source);
    if (part === undefined) throw source.expected("a key", "put an unusual key in double quotes");
    parts.push(part);
    source.skipGap();
  } while (source.take("."));
  return parts;
}

/** Reads a string of any kind, if one is at the cursor. */
export function readString(source: Source, hasReferences = true): Text | undefined {
  const { text, at: start } = source;
  const mark = text[start];
  if (mark === "r") {
    const opener = source.match(/r#*"/y);
    return opener && readRaw(source, start, opener);
  }
  if (mark !== '"' && mark !== "'") return undefined;
  if (!text.startsWith(mark.repeat(3), start)) {
    const simple = readQuoted(source, ESCAPES);
    if (!hasReferences || !text.slice(start, source.at).includes("${")) return simple;
    source.at = start;
  }

  const closer = source.match(/"""|'''|./y) as string;
  const isLong = closer.length > 1;
  const special = closer === "'''" ? /'/g : mark === '"' ? /["\\$]/g : /['\\$]/g;
  const parts: (string | Reference)[] = [];
  let run = "";
  if (isLong) source.match(/\r?\n/y);
  for (;;) {
    special.lastIndex = source.at;
    const at = special.exec(text)?.index;
    if (at === undefined || (at === text.length - 1 && text[at] !== mark))
      throw source.unclosed(start, closer, closer);
    run += text.slice(source.at, at);
    source.at = at;
    if (text.startsWith(closer, at)) break;
    if (text[at] === "\\")
      run += isLong && source.match(/\\[ \t]*\r?\n[ \t\r\n]*/y) ? "" : readEscape(source, ESCAPES);
    else if (!hasReferences || !text.startsWith("${", at)) run += text[source.at++];
    else {
      parts.push(run, readReference(source));
      run = "";
    }
  }
  run += source.match(isLong ? /"{3,5}|'{3,5}/y : /./y)?.slice(closer.length);
  return parts.length > 0 ? [...parts, run] : run;
}

function readRaw(source: Source, start: number, opener: string): string {
  const { text, at: from } = source;
  const closer = `"${opener.slice(1, -1)}`;
  let end = text.indexOf(closer, from);
  // A quote followed by more `#` than the opener had is content. If the opener had none, a `#` starts a comment.
  while (end >= 0 && closer.length > 1 && text[end + closer.length] === "#")
    end = text.indexOf(closer, end + 1);
  if (end < 0) throw source.unclosed(start, opener, closer);
  source.at = end + closer.length;
  return text.slice(from, end);
}

export function readReference(source: Source): Reference {
  const start = source.at;
  const path = source.match(PATH)?.slice(2, -1).trim().split(".");
  if (path?.every(Boolean)) return { path, place: source.span(start) };
  const hint =
    "only paths are allowed, as in ${db.host}; for the text itself, use a raw string or \\u{24}{";
  throw source.error("this `${` has no path and `}` after it", hint, source.span(start, start + 2));
}

/** Reads a number in JSON's spelling, if one is at the cursor. */
export function readNumber(source: Source): string | undefined {
  const plain = source.match(PLAIN_NUMBER);
  if (plain) return plain;
  const start = source.at;
  const typed = source.match(/[+-]?(?:\d[\p{L}\p{N}_.:+-]*|(?:inf|nan)(?![\p{L}\p{N}_.:-]))/uy);
  if (!typed) return undefined;
  const [, sign, digits] = /^\+?(-?)(.*)/.exec(typed.replaceAll("_", "")) as string[];
  if (digits === "nan") return "NaN";
  if (digits === "inf") return `${sign}Infinity`;
  if (/^0(?:x[\da-f]+|o[0-7]+|b[01]+)$/i.test(digits)) return sign + BigInt(digits);
  const decimal = spellDecimal(sign + digits);
  if (decimal) return decimal;
  const hint = /^\d{4}-\d|^\d\d:\d/.test(typed)
    ? "NOML has no dates or times: quote it, or read the file as TOML with --from toml"
    : "put text in double quotes";
  throw source.error("this is not a number", hint, source.span(start));
}
