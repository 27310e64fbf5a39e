import type { Escapes, Source } from "@fsonl/convert/kit";
import { datetimeKind, readEscape, readQuoted } from "@fsonl/convert/kit";

const ESCAPES: Escapes = {
  short: "\\'\"tnr0",
  unicode: /\\u\{[\da-fA-F]{1,6}\}/y,
  hint: "the escapes are \\\\ \\' \\\" \\t \\n \\r \\0 and \\u{e9}",
};
const STRING_ESCAPES: Escapes = {
  ...ESCAPES,
  other: (source) => (source.match(/\\\r?\n[ \t]*/y) ? "" : undefined),
};

const DATETIME = /^\d{4}-\d\d-\d\d(?:[Tt ]\d\d:\d\d:\d\d(?:[Zz]|[+-]\d\d:\d\d)?)?$/;

export function readString(source: Source): string {
  const isTrimmed = source.text.startsWith('"""', source.at);
  return isTrimmed ? readTrimmed(source) : readQuoted(source, STRING_ESCAPES);
}

export function readChar(source: Source): string {
  const start = source.at++;
  const char =
    source.text[source.at] === "\\" ? readEscape(source, ESCAPES) : source.match(/[^']/uy);
  if (char !== undefined && source.take("'")) return char;
  throw source.error("a char is one character", "put text in double quotes", source.span(start));
}

/** Reads from the opener at the cursor to the first closer, with no escapes. */
export function readRaw(source: Source, opener: string, closer = '"'): string {
  const start = source.at;
  const end = source.text.indexOf(closer, start + opener.length);
  if (end < 0) throw source.unclosed(start, opener, closer);
  source.at = end + closer.length;
  return source.text.slice(start + opener.length, end);
}

/** Gives each byte as decimal digits. */
export function readBytes(source: Source): string[] {
  const start = source.at;
  return Array.from(readRaw(source, 'h"').matchAll(/[^ \t\r\n]+/g), ({ 0: group, index }) => {
    if (/^[\da-f]{2}$/i.test(group)) return String(Number.parseInt(group, 16));
    const hint = 'write two hex digits for each, with spaces between, as in h"0a ff"';
    throw source.error("this is not a byte", hint, start + 'h"'.length + index);
  });
}

export function readDatetime(source: Source): string {
  const start = source.at;
  const typed = readRaw(source, 'd"');
  const kind = DATETIME.test(typed) && datetimeKind(typed);
  if (kind) return spellDatetime(kind === "local" ? `${typed}Z` : typed);
  const hint = 'write d"2031-10-06" or d"2031-10-06T08:00:00+02:00", with no fraction of a second';
  throw source.error("this is not a datetime", hint, source.span(start));
}

/** One without a zone would be read as UTC. */
export function holdsDatetime(text: string): boolean {
  return /^(?:date|offset)$/.test(datetimeKind(text) ?? "") && !text.includes(".");
}

export function spellDatetime(text: string): string {
  return text.toUpperCase().replace(" ", "T");
}

function readTrimmed(source: Source): string {
  const start = source.at;
  if (!source.match(/"""\r?\n/y)) {
    throw source.error('a line break must follow this `"""`', "start the text on the next line");
  }
  const closer = /\n[ \t]*"""/g;
  closer.lastIndex = source.at - 1;
  const end = closer.exec(source.text)?.index;
  if (end === undefined) throw source.unclosed(start, '"""', '"""');
  const lines = source.text.slice(source.at, end).replace(/\r$/, "").split("\n");
  source.at = closer.lastIndex;
  const indentOf = (line: string) => line.search(/[^ \t]|$/);
  let least = Number.POSITIVE_INFINITY;
  for (const line of lines) if (!/^[ \t]*\r?$/.test(line)) least = Math.min(least, indentOf(line));
  return lines.map((line) => line.slice(Math.min(least, indentOf(line)))).join("\n");
}
