import { type Builder, readBracketed, type Source, type Span } from "@fsonl/convert/kit";
import { readKey, readNumber, readString, skipGap } from "./lexer.js";

export function read(source: Source, build: Builder): void {
  readValue(source, build);
  expectEnd(source, build);
}

export function stream(source: Source, build: Builder): (() => void) | undefined {
  if (skipGap(source, build) !== "[") return undefined;
  source.at++;
  if (skipGap(source, build) === "]") return undefined;
  return () => {
    readValue(source, build);
    skipComma(source, build, "]");
    if (skipGap(source, build) === "") throw source.expected("`]`", "close the list");
    if (source.take("]")) expectEnd(source, build);
  };
}

function expectEnd(source: Source, build: Builder): void {
  if (skipGap(source, build) === "") return;
  throw source.expected("the end of the input", "a file is one value; put several in `[ ]`");
}

function skipComma(source: Source, build: Builder, closer: string): void {
  const next = skipGap(source, build);
  if (source.take(",") || next === closer || next === "") return;
  throw source.expected(`\`,\` or \`${closer}\``, "put a comma between two items");
}

/** Builds the next value. A `member`'s span was given with its key, and is ended after the value. */
function readValue(source: Source, build: Builder, member?: Span): void {
  const opener = skipGap(source, build);
  const span = member ?? source.span();
  const own = member ? undefined : span;
  if (opener === "{" || opener === "[") {
    const closer = opener === "{" ? "}" : "]";
    const readItem = () => {
      if (opener === "{") readMember(source, build);
      else readValue(source, build);
      skipComma(source, build, closer);
    };
    build.open(opener === "{" ? "object" : "array", own);
    const lexer = { skipGap: () => skipGap(source, build) };
    source.nested(() => readBracketed(source, closer, readItem, lexer));
    build.close();
  } else {
    const string = readString(source);
    const text = string ?? readNumber(source) ?? source.match(/(?:true|false|null)\b/y);
    if (text === undefined) {
      const hint = "put text in quotes, and write a number as in `7`, `-0.5`, `1e3` or `0x1F`";
      throw source.expected("a value", hint);
    }
    const kind = text === "null" ? "null" : /^[tf]/.test(text) ? "boolean" : "number";
    build.scalar(string === undefined ? kind : "string", text, own);
  }
  span.end = source.at;
}

function readMember(source: Source, build: Builder): void {
  const span = source.span();
  build.key(readKey(source), span);
  if (skipGap(source, build) !== ":") {
    const hint = "a key with other signs than `_` and `$` needs quotes";
    throw source.expected("`:` after the key", hint);
  }
  source.at++;
  readValue(source, build, span);
}
