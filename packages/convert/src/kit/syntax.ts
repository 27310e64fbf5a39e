import { Byte, quote } from "@fsonl/core/internal";
import type { Source } from "./source.js";

// What the syntax of most formats has: strings in quotes, and items with commas between them.

/** What may follow a backslash. */
export interface Escapes {
  /** The characters that may do so alone. `n r t b f 0` mean what they do in C, and others themselves. */
  readonly short: string;
  /** Matches, with the flag `y`, a whole escape that gives a character's code in hex, or a pair of them. */
  readonly unicode?: RegExp;
  /** Reads any other escape, from its backslash on. If it gives nothing, that is an error. */
  other?(source: Source): string | undefined;
  /** What to write instead of a wrong one. */
  readonly hint?: string;
}

const CONTROLS: Record<string, string | undefined> = {
  n: "\n",
  r: "\r",
  t: "\t",
  b: "\b",
  f: "\f",
  0: "\0",
};
const SHORT: Record<string, string | undefined> = {
  '"': '\\"',
  "\\": "\\\\",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
};
const JSON_ESCAPES = '"\\/bfnrt';
const HEAP_PER_ESCAPE = 64;
const LAST_CODE_POINT = 0x10ffff;

/** Reads the string whose quote is at the cursor. */
export function readQuoted(source: Source, escapes: Escapes): string {
  const { text, at: start } = source;
  const closer = text.charCodeAt(start);
  let [isPlain, isJson] = [true, closer === Byte.Quote];
  let end = start + 1;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code === closer) break;
    if (code < Byte.Space) isJson = false;
    else if (code === Byte.Backslash) {
      const letter = text.charAt(++end);
      isPlain = false;
      isJson &&= JSON_ESCAPES.includes(letter) && escapes.short.includes(letter);
    }
  }
  if (end >= text.length) throw source.unclosed(start, text[start], text[start]);
  source.at = end + 1;
  if (isPlain) return text.slice(start + 1, end);
  // JSON.parse returns one flat string, whereas joining parts would keep a rope node for each escape.
  return isJson
    ? JSON.parse(text.slice(start, end + 1))
    : unescapeAll(source, start + 1, end, escapes);
}

function unescapeAll(source: Source, start: number, end: number, escapes: Escapes): string {
  const content = source.text.slice(start, end);
  const parts: string[] = [];
  let from = 0;
  for (let at = content.indexOf("\\"); at >= 0; at = content.indexOf("\\", from)) {
    source.at = start + at;
    source.hold(HEAP_PER_ESCAPE);
    parts.push(content.slice(from, at) + readEscape(source, escapes));
    from = source.at - start;
  }
  source.hold(-HEAP_PER_ESCAPE * parts.length);
  source.at = end + 1;
  return parts.join("") + content.slice(from);
}

/** Reads the escape whose backslash is at the cursor. */
export function readEscape(source: Source, escapes: Escapes): string {
  const { text, at: start } = source;
  const letter = text.charAt(start + 1);
  if (letter && escapes.short.includes(letter)) {
    source.at += 2;
    return CONTROLS[letter] ?? letter;
  }
  const typed = escapes.unicode && source.match(escapes.unicode);
  const value = typed ? charactersOf(typed) : escapes.other?.(source);
  if (value !== undefined) return value;
  const shown = typed || (/^\\.?/u.exec(text.slice(start, start + 3))?.[0] ?? "");
  const reason = `${quote(shown)} is not ${typed ? "a character" : "an escape"}`;
  const hint = escapes.hint ?? "write a backslash as `\\\\`";
  throw source.error(reason, hint, source.span(start, start + shown.length));
}

function charactersOf(typed: string): string | undefined {
  const codes = Array.from(typed.matchAll(/[\da-f]+/gi), ([hex]) => Number.parseInt(hex, 16));
  if (codes.some((code) => code > LAST_CODE_POINT)) return undefined;
  const text = String.fromCodePoint(...codes);
  return text.isWellFormed() ? text : undefined;
}

/**
 * Calls `readItem` until the bracket at the cursor is closed, and moves past the closer. Pass a `lexer`
 * to skip other things between the items, or to make another error for a missing closer.
 */
export function readBracketed(
  source: Source,
  closer: string,
  readItem: () => void,
  lexer: {
    skipGap(): string;
    unclosed?(start: number, opener: string, closer: string): Error;
  } = source,
): void {
  const start = source.at++;
  for (let next = lexer.skipGap(); next !== closer; next = lexer.skipGap()) {
    if (next === "") {
      const opener = source.text[start];
      throw lexer.unclosed?.(start, opener, closer) ?? source.unclosed(start, opener, closer);
    }
    readItem();
  }
  source.at++;
}

/** Reads from the bracket at the cursor to its closer: items with commas between them, and perhaps one after. */
export function readSeries(source: Source, closer: string, readItem: () => void): void {
  const readItemAndComma = () => {
    readItem();
    const next = source.skipGap();
    if (next === ",") source.at++;
    else if (next !== closer && next !== "") {
      throw source.expected(`\`,\` or \`${closer}\``, "put a comma between two items");
    }
  };
  source.nested(() => readBracketed(source, closer, readItemAndComma));
}

/**
 * Puts text in double quotes. `special` has the flag `g`, and matches the characters to escape. A
 * quote, backslash, LF, CR or tab gets its usual escape, and `spell` makes the others from their
 * hex code.
 */
export function spellString(
  text: string,
  special: RegExp,
  spell: (hex: string) => string = (hex) => `\\u{${hex}}`,
): string {
  // Most strings need no escape.
  special.lastIndex = 0;
  if (!special.test(text)) return `"${text}"`;
  return `"${text.replace(special, (char) => SHORT[char] ?? spell(char.charCodeAt(0).toString(16)))}"`;
}
