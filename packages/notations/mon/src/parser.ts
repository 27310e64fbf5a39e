import { readQuoted, readSeries, type Source, type Span, spellDecimal } from "@fsonl/convert/kit";
import { check } from "./checker.js";
import { ESCAPES, expectNext, NUMBER, readName, readWord, takeWord } from "./lexer.js";
import type { Module } from "./module.js";
import { copyOf, spreadItems, spreadPairs, variantOf } from "./references.js";
import type { Expression, Field, Reference, Type, TypeDefinition, Value } from "./values.js";
import { arrayOf, evaluate, objectOf, pending, scalar } from "./values.js";

/** Parses the object of one file, and gives its module the definitions in it. */
export class Parser {
  /** A struct's defaults are evaluated only if a check needs them. */
  private isInDefault = false;

  constructor(
    private readonly source: Source,
    private readonly module: Module,
  ) {}

  root(): Expression {
    const { source } = this;
    expectNext(source, "{", "a file is its imports, and then one object in braces");
    const root = this.value(source.span());
    if (source.skipGap() !== "")
      throw source.expected("the end of the input", "a file has one object");
    return root;
  }

  /** Reads a value, and ends `span` after it. With a type, an anchor refers to the checked value. */
  private value(span: Span, key = "", type?: Type): Expression {
    const { source } = this;
    const at = source.at;
    const anchor = source.accept("&") && readWord(source, "the name of an anchor", "write &name");
    const plain = this.plainValue(span);
    span.end = source.tokenEnd;
    const value = type ? checked(plain, type, key, span) : plain;
    if (anchor) this.module.addAnchor(anchor, value, at);
    return value;
  }

  private plainValue(span: Span): Expression {
    const { source } = this;
    const next = source.skipGap();
    const start = source.at;
    if (next === '"') return scalar("string", readQuoted(source, ESCAPES), span);
    if (next === "{") return this.object(span);
    if (next === "[") return this.array(span);
    if (source.take("*")) {
      const target = this.reference(start, "the name of an anchor");
      return pending(span, () => copyOf(target), target.place);
    }
    if (next === "$") return this.variant(span);
    const number = source.match(NUMBER);
    if (number) return scalar("number", spellDecimal(number) as string, span);
    const word = source.match(/\w+/y) ?? "";
    if (word === "null") return scalar("null", word, span);
    if (word === "true" || word === "on") return scalar("boolean", "true", span);
    if (word === "false" || word === "off") return scalar("boolean", "false", span);
    source.at = start;
    throw source.expected("a value", "put text in double quotes");
  }

  private reference(start: number, what: string): Reference {
    const { source, module } = this;
    return { name: readName(source, what), module, place: source.span(start, source.tokenEnd) };
  }

  private variant(span: Span): Expression {
    const { source } = this;
    const start = source.at++;
    const isQuoted = source.skipGap() === '"';
    const { name, module, place } = this.reference(start, "the name of an enum");
    const [, type, variant] = /^(\w+(?:\.\w+)?)\.(\w+)$/.exec(name) ?? [];
    if (!variant || isQuoted)
      throw source.error("this is no enum value", "write $Enum.Variant", place);
    return pending(span, () => variantOf({ name: type, module, place }, variant), place);
  }

  private spread(): Reference {
    const { source } = this;
    const start = source.at;
    if (!source.take("...") || !source.accept("*"))
      throw source.expected("`...*`", "write ...*name");
    return this.reference(start, "the name of an anchor");
  }

  private array(span: Span): Expression {
    const { source } = this;
    const entries: (Expression | Reference)[] = [];
    readSeries(source, "]", () => {
      const isSpread = source.text.startsWith("...", source.at);
      entries.push(isSpread ? this.spread() : this.value(source.span()));
    });
    if (entries.every(isEvaluated)) return arrayOf(entries, span);
    return pending(span, () => spreadItems(entries));
  }

  private object(span: Span): Expression {
    const { source } = this;
    const pairs = new Map<string, Expression>();
    const order: (string | Reference)[] = [];
    readSeries(source, "}", () => {
      const entry = source.text[source.at] === "." ? this.spread() : this.member(pairs);
      if (entry !== undefined) order.push(entry);
    });
    // The root is the last object to end.
    this.module.pairs = pairs;
    const isPlain = order.every((key) => typeof key === "string" && isEvaluated(pairs.get(key)));
    if (isPlain) return objectOf(pairs as Map<string, Value>, span);
    return pending(span, () => spreadPairs(pairs, order));
  }

  /** Reads a template, a type definition, or a pair, whose key it gives. */
  private member(pairs: Map<string, Expression>): string | undefined {
    const { source, module } = this;
    const span = source.span();
    const isTemplate = source.take("&");
    const key = readName(source, "a key");
    const type = source.take("::") ? this.type() : undefined;
    const mark = source.skipGap();
    if (mark !== ":" && mark !== "=") throw source.expected("`:` or `=`", "write key: value");
    source.at++;
    if (source.skipGap() === "#") {
      const isWord = /^\w+$/.test(key) && source.text[span.start] !== '"';
      if (isTemplate || type || mark === "=" || !isWord)
        throw source.error("this cannot name a type", "write Name: #struct { … }", span);
      this.define(key);
      return undefined;
    }
    const value = this.value(span, key, type);
    const unused = isTemplate ? value : pairs.get(key);
    if (unused && !this.isInDefault) module.unusedValues.push(unused);
    if (isTemplate) {
      source.definitions.push(span);
      module.addAnchor(key, value, span.start);
    } else if (pairs.size === pairs.set(key, value).size) source.lose("duplicate-key", span);
    return isTemplate ? undefined : key;
  }

  private define(name: string): void {
    const { source } = this;
    source.at++;
    const variants = takeWord(source, "enum") && new Set<string>();
    if (!variants && !takeWord(source, "struct")) {
      throw source.expected("`enum` or `struct`", "comments start with `//`");
    }
    expectNext(source, "{", "write #enum { A, B } or #struct { name(String) }");
    const fields = new Map<string, Field>();
    const definition: TypeDefinition = variants ? { variants } : { fields };
    // Register it before its body, so that a nested definition of the same name wins.
    this.module.types.set(name, definition);
    readSeries(source, "}", () => {
      const member = readName(source, variants ? "a variant" : "a field");
      if (variants) variants.add(member);
      else fields.set(member, this.field());
    });
  }

  private field(): Field {
    const { source, isInDefault } = this;
    const hint = "write a field as name(Type), or name(Type) = default";
    source.expect("(", hint);
    const type = this.type();
    source.expect(")", hint);
    if (!source.accept("=")) return { type };
    this.isInDefault = true;
    source.skipGap();
    const span = source.span();
    const fallback = this.value(span);
    source.definitions.push(span);
    this.isInDefault = isInDefault;
    return { type, fallback };
  }

  private type(): Type {
    const { source } = this;
    if (source.skipGap() !== "[") return this.reference(source.at, "a type");
    const place = source.span();
    const types: Type[] = [];
    const ellipses: number[] = [];
    readSeries(source, "]", () => {
      types.push(this.type());
      if (source.accept("...")) ellipses.push(types.length - 1);
    });
    place.end = source.at;
    return { types, ellipses, place };
  }
}

function checked(value: Expression, type: Type, key: string, place: Span): Expression {
  return pending(place, () => check(evaluate(value), type, { key, place }));
}

function isEvaluated(entry: Expression | Reference | undefined): entry is Value {
  return entry !== undefined && "size" in entry;
}
