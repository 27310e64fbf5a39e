import type { Builder, ScalarKind, Source, Span, Tree } from "@fsonl/convert/kit";
import { readBracketed } from "@fsonl/convert/kit";
import { expectBoundary, skipSeparators, VALUE_WORD, WORD } from "./lexer.js";
import { readNumber, SUFFIX_DROPPED } from "./numbers.js";
import { readBytes, readChar, readDatetime, readRaw, readString } from "./strings.js";

type Member = [key: string, value: Tree];

export function read(source: Source, build: Builder): void {
  const parser = new Parser(source, build);
  if (parser.skipGap() === "") throw source.expected("a value", "write `[]` for no records");
  build.tree(parser.value());
  parser.end();
}

/** Streams a tuple, or a list whose first item is a container and so cannot be the key of a named list. */
export function stream(source: Source, build: Builder): (() => void) | undefined {
  const opener = skipSeparators(source, build);
  if (opener !== "[" && opener !== "(") return undefined;
  source.at++;
  const first = skipSeparators(source, build);
  const streams = opener === "[" ? /[{[(]/.test(first) : /[^)]/.test(first);
  if (!streams) return undefined;
  const closer = opener === "[" ? "]" : ")";
  const parser = new Parser(source, build);
  return () => {
    build.tree(parser.value());
    if (parser.skipGap() === "") throw source.expected(`\`${closer}\``, "close the list");
    if (source.take(closer)) parser.end();
  };
}

class Parser {
  constructor(
    private readonly source: Source,
    private readonly build: Builder,
  ) {}

  end(): void {
    if (this.skipGap() === "") return;
    throw this.source.expected("the end of the input", "a file is one value; put several in `[ ]`");
  }

  skipGap(): string {
    return skipSeparators(this.source, this.build);
  }

  /** Reads the value at the cursor, and ends `span` after it. */
  value(span = this.source.span()): Tree {
    const { source } = this;
    const start = source.at;
    const next = source.text[start];
    let value: Tree;
    if (next === '"') value = { kind: "string", text: readString(source), span };
    else if (next === "{") value = this.object(span);
    else if (next === "[") value = this.list(span);
    else if (next === "(") value = { kind: "array", items: this.tuple(), span };
    else if (next === "-" || next === "+") value = { kind: "number", text: this.signed(), span };
    else if (next === "'") {
      value = { kind: "string", text: readChar(source), span };
      source.lose("tag-dropped", start, "a char becomes a string");
    } else {
      const word = source.match(WORD);
      if (word && source.take("::")) return this.variant(word, start, span);
      if (word) value = this.word(word, start, span);
      else value = { kind: "number", text: readNumber(source, "", start), span };
    }
    span.end = source.at;
    return value;
  }

  private signed(): string {
    const { source } = this;
    const start = source.at++;
    const sign = source.text[start] === "-" ? "-" : "";
    if (/\d/.test(this.skipGap())) return readNumber(source, sign, start);
    const word = source.match(/Inf(?:_f32|_f64)?/y);
    if (!word) throw source.expected("a number after the sign", "put text in double quotes");
    return sign + this.nonFinite(word, start);
  }

  private nonFinite(word: string, start: number): string {
    expectBoundary(this.source);
    if (word.endsWith("_f32")) this.source.lose("tag-dropped", start, SUFFIX_DROPPED);
    return word.startsWith("NaN") ? "NaN" : "Infinity";
  }

  /** A word that is a value, or the prefix of one. */
  private word(word: string, start: number, span: Span): Tree {
    const { source } = this;
    const scalar = (kind: ScalarKind, text: string): Tree => ({ kind, text, span });
    if (word === "true" || word === "false") {
      expectBoundary(source);
      return scalar("boolean", word);
    }
    if (VALUE_WORD.test(word)) return scalar("number", this.nonFinite(word, start));
    source.at = start;
    const startsWith = (opener: string) => source.text.startsWith(opener, start);
    if (startsWith('d"')) return scalar("datetime", readDatetime(source));
    if (startsWith('r"')) return scalar("string", readRaw(source, 'r"'));
    if (startsWith('r#"')) return scalar("string", readRaw(source, 'r#"', '"#'));
    if (!startsWith('h"')) {
      const hint = word === "null" ? "write `Option::None`" : "put text in double quotes";
      throw source.expected("a value", hint);
    }
    source.lose("tag-dropped", start, "bytes become an array of numbers");
    const items = readBytes(source).map((text): Tree => ({ kind: "number", text }));
    return { kind: "array", items, span };
  }

  private variant(type: string, start: number, span: Span): Tree {
    const { source } = this;
    const name = source.match(WORD);
    if (!name || source.text.startsWith("::", source.at)) {
      throw source.error("this is not a variant", "write Type::Name", source.span(start));
    }
    expectBoundary(source);
    span.end = source.at;
    const isSome = type === "Option" && name === "Some";
    const isNone = type === "Option" && name === "None";
    const next = this.skipGap();
    const body = source.span();
    const items = next === "(" ? this.tuple(isSome) : undefined;
    const fields = next === "{" ? this.object(body) : undefined;
    if (items || fields) span.end = body.end = source.at;
    const only = items?.length === 1 ? items[0] : undefined;
    if (isNone && !items && !fields) return { kind: "null", text: "", span };
    if (isSome && only) {
      if (only.kind === "null") source.lose("tag-dropped", start, "`Some(None)` becomes null");
      return { ...only, span };
    }
    source.lose("tag-dropped", start, "an enum's type is dropped, and its variant's name kept");
    const inner = only ?? fields ?? (items && { kind: "array", items, span: body });
    if (!inner) return { kind: "string", text: name, span };
    return { kind: "object", members: [[name, inner]], span };
  }

  /** Reads the items of a container, which is a level of nesting. */
  private each(closer: string, readItem: () => void): void {
    this.source.nested(() => readBracketed(this.source, closer, readItem, this));
  }

  /** The body of `Option::Some` adds no level to the data. Directly nested ones do count, to bound the recursion. */
  private tuple(isSome = false): Tree[] {
    const { source } = this;
    const start = source.at;
    const items: Tree[] = [];
    const readOne = () => {
      const read = () => items.push(this.value());
      if (isSome && source.text.startsWith("Option::Some", source.at)) source.nested(read);
      else read();
    };
    if (isSome) readBracketed(source, ")", readOne, this);
    else this.each(")", readOne);
    if (items.length > 0) return items;
    const hint = "write `[]` or `Option::None`";
    throw source.error("a tuple cannot be empty", hint, source.span(start));
  }

  private object(span: Span): Tree {
    const { source } = this;
    const members: Member[] = [];
    this.each("}", () => {
      const member = source.span();
      const key = source.match(WORD);
      if (!key || VALUE_WORD.test(key)) {
        source.at = member.start;
        const hint =
          'write other keys in a named list, as in ["a-b": 1]; for JSON, pass --from json';
        throw source.expected("an identifier", hint);
      }
      members.push([key, this.afterColon(member)]);
    });
    return { kind: "object", members, span };
  }

  /** A colon after the first value makes it a named list. */
  private list(span: Span): Tree {
    const { source } = this;
    const items: Tree[] = [];
    const members: Member[] = [];
    this.each("]", () => {
      const entry = source.span();
      const isLiteral = /^(?:"|r#?")/.test(source.text.slice(source.at, source.at + 3));
      const first = this.value(entry);
      if (items.length > 0 || (members.length === 0 && this.skipGap() !== ":")) items.push(first);
      else if (!("text" in first) || first.kind === "null") {
        throw source.error("this value cannot be a key", "use a string as its name", entry);
      } else {
        if (!isLiteral) source.lose("key-as-string", entry);
        members.push([first.text, this.afterColon(entry)]);
      }
    });
    return members.length > 0 ? { kind: "object", members, span } : { kind: "array", items, span };
  }

  private afterColon(member: Span): Tree {
    const { source } = this;
    if (this.skipGap() !== ":") throw source.expected("`:`", "give each name a colon and a value");
    source.at++;
    this.skipGap();
    return this.value(member);
  }
}
