import type { ErrorKind, FsonlError } from "@fsonl/core";
import { Hint, quote } from "@fsonl/core/internal";
import type { SourceText } from "@fsonl/engine/internal";
import type { YAMLError } from "yaml";
import { findSpans, type LooseSpan } from "./lexer.js";

const TEMPLATE_HINT = Hint.join(
  "this looks like a template, as for Helm or Jinja; render it first",
  "if the braces are text, put the value in quotes",
);
/** `${{ … }}` is an expression of GitHub Actions, whose files are not rendered. */
const TEMPLATE_TAG = /(?<!\$)\{\{|\{%|\{#/;
const TEMPLATE_LINE = /(?:^|\n)[ \t]*\{[{%#]/;
const QUOTED = /"[^"]*"|'[^']*'/g;

/** The library has no separate code for an undeclared tag handle, so a test pins its wording. */
export function fromLibrary(source: SourceText, { message, pos, code }: YAMLError): FsonlError {
  const reason = message.replace(/^[A-Z](?=[a-z ])/, (first) => first.toLowerCase());
  let hint = "check the indentation, and quote text that has `: ` or starts with punctuation";
  if (code === "TAB_AS_INDENT") hint = "indent with spaces";
  if (message.startsWith("Could not resolve tag"))
    hint = "declare its handle with %TAG above this document";
  return syntaxError(source, reason, pos, hint);
}

/** A missing quote or bracket shows only further on, so the error goes back to where it opened. */
export function syntaxError(source: SourceText, reason: string, range: number[], hint?: string) {
  const { text } = source;
  const lexer = findSpans(text);
  // A string that lacks its quote is closed by the first quote of the next string.
  const isMisquoted = ({ start, end }: LooseSpan) =>
    /["']/.test(text[start]) && start <= range[0] && range[0] <= text.indexOf("\n", end);
  const opener = lexer.unclosed ?? lexer.spans.find(isMisquoted)?.start;
  return opener === undefined ? toError(source, reason, range, hint) : unclosed(source, opener);
}

export function unclosed(source: SourceText, start: number): FsonlError {
  const opener = source.text[start];
  const hint = `add the missing ${quote({ "[": "]", "{": "}" }[opener] ?? opener)}`;
  return toError(source, `this ${quote(opener)} is not closed`, [start], hint);
}

/** The error for a range of the text, with other advice if the text around it is a template. */
export function toError(
  source: SourceText,
  reason: string,
  [start, end = start + 1]: number[],
  hint?: string,
  kind: ErrorKind = "syntax_error",
): FsonlError {
  const advice = isTemplate(source.text, start) ? TEMPLATE_HINT : hint;
  return source.error(kind, reason, start, end, advice);
}

/** Looks at the neighbouring lines too, since the library often reports a template tag there. */
function isTemplate(text: string, at: number): boolean {
  const startOf = (offset: number) => (offset > 0 ? text.lastIndexOf("\n", offset - 1) + 1 : 0);
  const endOf = (offset: number) => text.indexOf("\n", offset) + 1 || text.length;
  const [start, end] = [startOf(at), endOf(at)];
  return (
    TEMPLATE_TAG.test(text.slice(start, end).replace(QUOTED, "")) ||
    TEMPLATE_LINE.test(text.slice(startOf(start - 1), endOf(end)))
  );
}
