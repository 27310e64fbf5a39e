import type { ErrorKind, FsonlError } from "@fsonl/core";
import { joinHints, quote } from "@fsonl/core/internal";
import type { SourceText } from "@fsonl/engine/internal";
import type { YAMLError } from "yaml";
import { findSpans, type LooseSpan } from "./lexer.js";

/** What is wrong with `text.slice(start, end)`. */
export interface Issue {
  readonly reason: string;
  readonly start: number;
  readonly end: number;
  readonly hint: string | undefined;
}

const TEMPLATE_HINT = joinHints(
  "this looks like a template, as for Helm or Jinja; render it first",
  "if the braces are text, put the value in quotes",
);
/** `${{ … }}` is an expression of GitHub Actions, whose files are not rendered. */
const TEMPLATE_TAG = /(?<!\$)\{\{|\{%|\{#/;
const TEMPLATE_LINE = /(?:^|\n)[ \t]*\{[{%#]/;
const QUOTED = /"[^"]*"|'[^']*'/g;

/** The library has no separate code for an undeclared tag handle, so a test pins its wording. */
export function fromLibrary({ message, pos, code }: YAMLError): Issue {
  return {
    reason: message.replace(/^[A-Z](?=[a-z ])/, (first) => first.toLowerCase()),
    start: pos[0],
    end: pos[1],
    hint:
      code === "TAB_AS_INDENT"
        ? "indent with spaces"
        : message.startsWith("Could not resolve tag")
          ? "declare its handle with %TAG above this document"
          : "check the indentation, and quote text that has `: ` or starts with punctuation",
  };
}

/** A missing quote or bracket shows only further on, so the error goes back to where it opened. */
export function syntaxError(source: SourceText, issue: Issue): FsonlError {
  const { text } = source;
  const lexer = findSpans(text);
  // A string that lacks its quote is closed by the first quote of the next string.
  const isMisquoted = ({ start, end }: LooseSpan) =>
    /["']/.test(text[start]) && start <= issue.start && issue.start <= text.indexOf("\n", end);
  const opener = lexer.unclosed ?? lexer.spans.find(isMisquoted)?.start;
  return toError(source, opener === undefined ? issue : unclosed(text, opener));
}

export function unclosed(text: string, start: number): Issue {
  const closer = { "[": "]", "{": "}" }[text[start]] ?? text[start];
  return {
    reason: `this ${quote(text[start])} is not closed`,
    start,
    end: start + 1,
    hint: `add the missing ${quote(closer)}`,
  };
}

/** The error for an issue, with other advice if the text around it is a template. */
export function toError(
  source: SourceText,
  { reason, start, end, hint }: Issue,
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
