import { TAG_PREFIX } from "../scalars.js";

// How a string is written so that YAML 1.1 and 1.2 parsers both read it back.

/** What has to be escaped: control characters, other line breaks, marks and non-characters. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/u;
const UNPRINTABLE_IN_BLOCK = /[^\P{Cc}\t\n]|[\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/u;
const UNESCAPED_BY_JSON = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;

/** Text that would be read as YAML syntax if it had no quotes. */
const SYNTAX = /^(?:$|[\s?:,[\]{}#&*!|>'"%@`]|-(?:\s|$|--)|\.\.\.)|:\s|\s#|[:\s]$/;

/** What YAML 1.2, PyYAML, go-yaml or Psych takes for a null, bool, date, time or special key. */
const NON_STRING =
  /^(?:(?:~|null|true|false|y|n|yes|no|on|off|=|<<|[-+]?\.(?:inf|nan)|[-+]?\d[\d_]*(?::[0-5]?\d)+(?:\.[\d_]*)?)$|-?\d{4}-\d\d?-\d\d?(?:$|(?:t|\s+)\d\d?:))/i;

/** What one of them takes for a number. go-yaml skips underscores anywhere, and Psych commas. */
const NUMBER = /^[-+]?(?:0[xob][-+]?[\da-f]*|(?:\d+(?:\.\d*)?|\.\d*)(?:e[-+]?\d+)?)$/i;

const LONG_TEXT = 100;

/** A string on one line: plain where that is safe. */
export function formatString(text: string): string {
  return SYNTAX.test(text) || NON_STRING.test(text) || isNumeric(text) || UNPRINTABLE.test(text)
    ? doubleQuoted(text)
    : text;
}

function isNumeric(text: string): boolean {
  // Under YAML 1.1, the `yaml` library takes even an exponent alone for a number.
  if (/^[-+]?e[-+]?\d+$/i.test(text)) return true;
  return /^[-+.\d]/.test(text) && text !== "." && NUMBER.test(text.replace(/[_,]/g, ""));
}

export function doubleQuoted(text: string): string {
  return JSON.stringify(text).replace(
    UNESCAPED_BY_JSON,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/**
 * A string with a line break as a literal block, unless it depends on whitespace that a reader
 * cannot see and an editor might strip.
 */
export function formatBlock(text: string, indent: string): string | undefined {
  if (!text.includes("\n")) return undefined;
  // One stray space is no reason to put a whole script on one line.
  const invisible = text.length > LONG_TEXT ? /\n[ \t]+(?:\n|$)/ : /[ \t](?:\n|$)/;
  if (/^\s|\n\n$/.test(text) || invisible.test(text) || UNPRINTABLE_IN_BLOCK.test(text))
    return undefined;
  const isClipped = text.endsWith("\n");
  const lines = `\n${isClipped ? text.slice(0, -1) : text}`;
  return (isClipped ? "|" : "|-") + lines.replace(/\n(?!\n)/g, `\n${indent}`);
}

/** A tag in its short form, if it has one, and else verbatim. */
export function formatTag(tag: string): string {
  if (/^!!?(?:[\w\-;/?:@&=+$.~*'()]|%[\dA-Fa-f]{2})+$/.test(tag)) return tag;
  const percentEncode = (char: string) => encodeURIComponent(char.toWellFormed());
  const full = tag.replace(/^!!/, TAG_PREFIX);
  return `!<${full.replace(/[^\w\-;/?:@&=+$.~*'(),![\]%]|%(?![\dA-Fa-f]{2})/gu, percentEncode)}>`;
}
