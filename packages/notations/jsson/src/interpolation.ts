import type { ExpressionParser } from "./expressions.js";
import { NO_EXPRESSION } from "./lexer.js";
import type { Expression, Insertion } from "./syntax.js";

/** Reads the string at the cursor that is in backticks or three quotes, as its texts and the expressions between them. */
export function readInterpolated(parser: ExpressionParser): (string | Insertion)[] {
  const { source } = parser;
  const { text, at: start } = source;
  const mark = source.match(/"""|```|`/y) as string;
  const from = source.at;
  const end = text.indexOf(mark, from);
  if (end < 0) throw parser.unclosed(start, mark, mark);
  const content = text.slice(from, end);
  const opener = mark === "`" ? "${" : "{";
  const parts: (string | Insertion)[] = [];
  let done = 0;
  for (let open = content.indexOf(opener); open >= 0; ) {
    const inside = open + opener.length;
    const close = findCloser(content, inside);
    if (close < 0) break;
    const value = tryParse(parser, from + inside, from + close);
    if (value) {
      parts.push(content.slice(done, open), { value, typed: content.slice(open, close + 1) });
      done = close + 1;
    }
    open = content.indexOf(opener, close);
  }
  source.at = end + mark.length;
  return [...parts, content.slice(done)];
}

function findCloser(content: string, from: number): number {
  for (let at = from, depth = 1; at < content.length; at++) {
    if (content[at] === "{") depth++;
    else if (content[at] === "}") depth--;
    if (depth === 0) return at;
  }
  return -1;
}

/** The expression from `start` to `end`, if that is exactly one. The parser is shown no text beyond it. */
function tryParse(parser: ExpressionParser, start: number, end: number): Expression | undefined {
  const { source, isSpeculative } = parser;
  const { text, keepsComments } = source;
  Object.assign(source, { text: text.slice(0, end), at: start, keepsComments: false });
  parser.isSpeculative = true;
  try {
    const value = parser.inner();
    // A comment would vanish, and is more likely part of a URL.
    const code = text.slice(start, end).replace(/"(?:[^"\\]|\\.)*"/gs, "");
    return source.skipGap() === "" && !code.includes("//") ? value : undefined;
  } catch (error) {
    if (error === NO_EXPRESSION) return undefined;
    throw error;
  } finally {
    Object.assign(source, { text, keepsComments });
    parser.isSpeculative = isSpeculative;
  }
}
