import { type Builder, type Source, type Span, spellDecimal } from "@fsonl/convert/kit";
import type { AsunOptions } from "./declaration.js";
import type { Binding } from "./header.js";
import { readBare, readString } from "./lexer.js";

const NUMBER = /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const WHOLE = /^-?\d+$/;
const LEADING_ZERO = /^-?0\d/;

const WANTED: Record<Binding["kind"], string> = {
  any: "a value",
  int: "a whole number",
  float: "a number",
  bool: "`true` or `false`",
  str: "a string",
  array: "an array in `[ ]`",
  map: "a map in `[ ]`",
  schema: "a tuple in `( )`",
};

/** Reads a quoted string or bare text as the type that the header binds to it. */
export function readScalar(
  source: Source<AsunOptions>,
  build: Builder,
  kind: Binding["kind"],
  span: Span,
): void {
  const start = source.at;
  const text = source.text[start] === '"' ? readString(source) : readBare(source);
  const isText = kind === "any" || kind === "str";
  const isLiteral = text.length < source.at - start;
  const { asunVersion } = source.options;
  if (isLiteral && isText) build.scalar("string", text, span);
  else if (isLiteral) throw typeError(source, kind, start);
  else if (text === "_" || text === "null") {
    if (isText && !asunVersion) source.lose("ambiguous-scalar", start);
    build.scalar(isText && asunVersion === "1.4" ? "string" : "null", text, span);
  } else if ((kind === "any" || kind === "bool") && (text === "true" || text === "false")) {
    build.scalar("boolean", text, span);
  } else if (
    kind === "int" ? WHOLE.test(text) : (kind === "any" || kind === "float") && NUMBER.test(text)
  ) {
    const hasZeros = LEADING_ZERO.test(text);
    if (hasZeros && kind === "any" && !asunVersion) source.lose("ambiguous-scalar", start);
    if (hasZeros && kind === "any" && asunVersion !== "1.4") build.scalar("string", text, span);
    else {
      const digits = hasZeros ? (spellDecimal(text) as string) : text;
      build.scalar("number", kind === "float" && WHOLE.test(text) ? `${digits}.0` : digits, span);
    }
  } else if (isText) build.scalar("string", text, span);
  else throw typeError(source, kind, start);
}

export function readKey(source: Source, kind: Binding["kind"]): string {
  const start = source.at;
  const key = source.text[start] === '"' ? readString(source) : readBare(source, true);
  if (source.at === start) throw source.expected("a key", "write [key:value, key:value]");
  const isBare = key.length === source.at - start;
  if (kind === "int" && !(isBare && WHOLE.test(key))) throw typeError(source, kind, start);
  const isOther =
    /^(?:true|false|null|_)$/.test(key) || (NUMBER.test(key) && !LEADING_ZERO.test(key));
  if (kind === "int" || (kind === "any" && isBare && isOther)) source.lose("key-as-string", start);
  return key;
}

export function typeError(source: Source, kind: Binding["kind"], start: number): Error {
  const reason = `the header asks for ${WANTED[kind]} here`;
  const hint = "correct the value, or its binding in the header";
  return source.error(reason, hint, source.span(start, Math.max(source.at, start + 1)));
}
