import { Byte, Limit, quote, TOO_DEEP } from "@fsonl/core/internal";
import type { Comment, Context, SourceText } from "@fsonl/engine/internal";
import { readLiteral } from "./literals.js";

/**
 * smol-toml rounds floats, cuts times to milliseconds and lets keys like `10` move first, and it
 * has no hook. So it is given a copy of the text in which those keys have this prefix, and those
 * literals are `N.5`, where N is an index into `literals`.
 */
export const KEY_PREFIX = "_";

export interface Masked {
  readonly text: string;
  /** The literals that were taken out, as the model writes them. */
  readonly literals: readonly string[];
  readonly comments: readonly Comment[];
}

/** Bytes of heap that masking and then smol-toml take. */
export const HEAP = {
  perByte: 8,
  perToken: 30,
  perKey: 180,
  perTable: 420,
  perMask: 160,
  perEscape: 100,
  perComment: 500,
};

const HASH = 0x23;
const APOSTROPHE = 0x27;
export const BARE_KEY = /[\w-]+/y;
export const LITERAL = /\d{4}-\d\d-\d\d \d\d:[^\s,\]}#]*|[^\s,\]}#]+/y;
/** What smol-toml reads exactly. */
const EXACT_LITERAL = /^(?:true|false|0|-?[1-9]\d{0,14})$/;
/** A key that starts with a digit or the prefix, written plainly or as an escape. */
const NEEDS_PREFIX = /["']?[\d_]|"\\(?:x|u00|U000000)(?:3\d|5[fF])/y;

/** Masks a text. It validates the literals that it takes out, and leaves the rest to smol-toml. */
export function mask(source: SourceText, context: Context): Masked {
  const { text } = source;
  const parts: string[] = [];
  const literals: string[] = [];
  const comments: Comment[] = [];
  /** For each open array or inline table, whether it is a table. */
  const open: boolean[] = [];
  let [copied, dots, inKey, heap] = [0, 0, true, text.length * HEAP.perByte];
  for (let at = text.indexOf("\\"); at >= 0; at = text.indexOf("\\", at + 1)) {
    heap += HEAP.perEscape;
  }
  const replace = (start: number, end: number, replacement: string) => {
    parts.push(text.slice(copied, start), replacement);
    copied = end;
    heap += HEAP.perMask;
  };

  for (let at = 0, end = 0; at < text.length; at = end) {
    const code = text.charCodeAt(at);
    end = at + 1;
    if (code === Byte.Space || code === Byte.Tab) continue;
    const opensTable =
      code === Byte.OpenBrace ||
      code === Byte.Dot ||
      (code === Byte.OpenBracket && !(inKey && text[at + 1] === "["));
    heap += opensTable ? HEAP.perTable : code === Byte.Equals ? HEAP.perKey : HEAP.perToken;
    context.checkHeap(heap, "this TOML file");
    if (code === Byte.LineFeed || code === Byte.Comma) {
      if (code === Byte.Comma || open.length === 0) inKey = open.at(-1) ?? true;
      dots = 0;
    } else if (code === HASH) {
      end = (text.indexOf("\n", at) + 1 || text.length + 1) - 1;
      comments.push({ start: at, end, text: text.slice(at + 1, end) });
      heap += HEAP.perComment;
    } else if (code === Byte.Equals) inKey = false;
    else if (code === Byte.OpenBrace || (code === Byte.OpenBracket && !inKey)) {
      inKey = code === Byte.OpenBrace;
      open.push(inKey);
    } else if (code === Byte.CloseBrace || (code === Byte.CloseBracket && !inKey)) {
      open.pop();
      inKey = false;
    } else if (code === Byte.Quote || code === APOSTROPHE) {
      end = endOfString(text, at);
      if (inKey && matchEnd(NEEDS_PREFIX, text, at) > at) replace(at + 1, at + 1, KEY_PREFIX);
    } else if (inKey) {
      end = Math.max(end, matchEnd(BARE_KEY, text, at));
      if (matchEnd(NEEDS_PREFIX, text, at) > at) replace(at, at, KEY_PREFIX);
      if (code === Byte.Dot) dots++;
    } else {
      end = Math.max(end, matchEnd(LITERAL, text, at));
      const literal = text.slice(at, end);
      if (EXACT_LITERAL.test(literal)) continue;
      const value = readLiteral(literal);
      if (value === undefined) throw invalidLiteral(source, at, end);
      replace(at, end, `${literals.push(value) - 1}.5`);
    }
    if (open.length + dots > Limit.Depth) {
      throw source.error("syntax_error", TOO_DEEP, at, end, "flatten the value");
    }
  }
  return { text: parts.join("") + text.slice(copied), literals, comments };
}

export function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

/** Found with `indexOf`, since a regular expression overflows the stack on a very long string. */
export function endOfString(text: string, start: number): number {
  const mark = text[start];
  const delimiter = text[start + 1] === mark && text[start + 2] === mark ? mark.repeat(3) : mark;
  const from = start + delimiter.length;
  for (let at = text.indexOf(delimiter, from); at >= 0; at = text.indexOf(delimiter, at + 1)) {
    let backslashes = 0;
    while (mark === '"' && text.charCodeAt(at - 1 - backslashes) === Byte.Backslash) backslashes++;
    if (backslashes % 2 === 1) continue;
    let end = at + delimiter.length;
    // A multi-line string may end with quotes of its own.
    while (delimiter.length > 1 && text[end] === mark) end++;
    return end;
  }
  return text.length;
}

function invalidLiteral(source: SourceText, start: number, end: number) {
  const literal = source.text.slice(start, end);
  let what = /^[\d+.-]/.test(literal) ? "number" : "value";
  if (/^(\d{4}-|\d\d:)/.test(literal)) what = "date or time";
  const reason = `${quote(literal)} is not a valid ${what}`;
  return source.error("syntax_error", reason, start, end, "if it is text, put it in quotes");
}
