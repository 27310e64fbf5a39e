import type { Builder, Source } from "@fsonl/convert/kit";

export const WORD = /[A-Za-z_\xa0-\uffff][\w\xa0-\uffff]*/y;
export const VALUE_WORD = /^(?:true|false|(?:NaN|Inf)(?:_f32|_f64)?)$/;
export const IDENTIFIER = new RegExp(`^(?!${VALUE_WORD.source})${WORD.source}$`);
const BOUNDARY = /[ \t\r\n,[\]{}():]|\/[/*]|$/y;

/** Moves past white space, commas and comments, and gives the character after them. */
export function skipSeparators(source: Source, build: Builder): string {
  for (;;) {
    const next = source.skipGap();
    if (next === ",") source.at++;
    else if (next === "/" && source.text[source.at + 1] === "*") skipBlockComment(source, build);
    else return next;
  }
}

function skipBlockComment(source: Source, build: Builder): void {
  const { text, at: start } = source;
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start + 2;
  for (let depth = 1; depth > 0; ) {
    const mark = marks.exec(text);
    if (!mark) throw source.unclosed(start, "/*", "*/");
    depth += mark[0] === "/*" ? 1 : -1;
  }
  source.at = marks.lastIndex;
  build.comment(text.slice(start + 2, source.at - 2), source.span(start));
}

/** A word, or a number without a suffix, cannot touch the next token. */
export function expectBoundary(source: Source): void {
  BOUNDARY.lastIndex = source.at;
  if (BOUNDARY.test(source.text)) return;
  throw source.expected("a space or a bracket", "part two values with a space, and quote text");
}
