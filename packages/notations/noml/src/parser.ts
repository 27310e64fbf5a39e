import { readSeries, type Source, type Span } from "@fsonl/convert/kit";
import { Evaluator } from "./evaluator.js";
import { readBare, readKey, readNumber, readReference, readString } from "./lexer.js";
import { LITERAL_HINT, TYPES } from "./literals.js";
import type { FileLoader } from "./reader.js";
import { Tables } from "./tables.js";
import type { Pending, Table, Value } from "./values.js";

const INCLUDE = /include(?![\p{L}\p{N}_-])/uy;

/** Reads the statements of one file into its table, and then evaluates that. */
export class Parser {
  /** Whether anything is left to evaluate. */
  private hasPending = false;
  private readonly tables: Tables;
  private readonly evaluator: Evaluator;
  /** The default of `env` is evaluated only if it is used. */
  private isInDefault = false;

  constructor(
    private readonly source: Source,
    private readonly loader: FileLoader,
  ) {
    this.tables = new Tables(source);
    this.evaluator = new Evaluator(source, this.tables.root, loader);
  }

  file(): Table {
    const { source, tables, evaluator } = this;
    let current = tables.root;
    for (let next = source.skipGap(); next !== ""; next = source.skipGap()) {
      const span = source.span();
      if (next === "[") current = this.header(span);
      else if (next === "i" && source.match(INCLUDE) && !".=".includes(source.skipGap())) {
        tables.merge(current, this.loader.include(this.path(span), span), span);
      } else {
        source.at = span.start;
        this.pair(current, span);
      }
    }
    if (!this.hasPending) return tables.root;
    for (const value of tables.replaced) evaluator.evaluate(value);
    return evaluator.evaluate(tables.root) as Table;
  }

  private header(span: Span): Table {
    const { source, tables } = this;
    const closer = source.match(/\[\[?/y)?.replaceAll("[", "]") ?? "";
    const key = readKey(source);
    source.expect(closer, "put an unusual key in double quotes");
    span.end = source.at;
    return closer === "]" ? tables.open(key, span) : tables.append(key, span);
  }

  private pair(table: Table, span: Span): void {
    const { source } = this;
    const key = readKey(source);
    source.expect("=", "write key = value");
    this.tables.set(table, key, this.value(span), span);
  }

  /** Reads what follows the word `include`. */
  private path(place: Span): string {
    const { source } = this;
    const hasBrackets = source.accept("(");
    source.skipGap();
    const start = source.at;
    const path = readString(source);
    if (typeof path !== "string") {
      source.at = start;
      throw source.expected("a path in quotes, with no references", 'write include "file.noml"');
    }
    if (hasBrackets) source.expect(")", "give one path");
    place.end = source.at;
    return path;
  }

  /** Reads a value, and ends `span` after it. */
  private value(span: Span): Value {
    this.source.skipGap();
    const value = this.plainValue(span, this.source.at);
    span.end = this.source.at;
    return value;
  }

  private plainValue(span: Span, start: number): Value {
    const { source, evaluator } = this;
    const next = source.text[start];
    if (next === "{") {
      const table = this.tables.create(span);
      readSeries(source, "}", () => this.pair(table, source.span()));
      return table;
    }
    if (next === "[") return { kind: "array", items: this.series("]"), owner: source, span };
    if (next === "@") return this.pending(this.typed(), start, span);
    if (next === "$" && source.text[start + 1] === "{") {
      const reference = readReference(source);
      return this.pending(() => evaluator.resolve(reference), start, span);
    }
    const text = readString(source);
    if (typeof text === "string") return evaluator.scalar("string", text, span);
    if (text) return this.pending(() => evaluator.text(text), start, span);
    const number = readNumber(source);
    if (number) return evaluator.scalar("number", number, span);
    const word = readBare(source);
    if (word === "true" || word === "false") return evaluator.scalar("boolean", word, span);
    if (word === "null") return evaluator.scalar("null", word, span);
    if (word === "env") return this.pending(this.env(start), start, span);
    if (word === "include") {
      const place = source.span(start);
      const path = this.path(place);
      return this.isInDefault
        ? this.pending((whole) => this.loader.include(path, whole), start, span)
        : { ...this.loader.include(path, place), span };
    }
    source.at = start;
    throw source.expected("a value", "put text in double quotes");
  }

  private series(closer: string): Value[] {
    const values: Value[] = [];
    readSeries(this.source, closer, () => values.push(this.value(this.source.span())));
    return values;
  }

  private env(start: number): Pending["compute"] {
    const { source, isInDefault } = this;
    const hint = 'write env("NAME") or env("NAME", default)';
    if (source.skipGap() !== "(") throw source.expected("`(`", hint);
    const values: Value[] = [];
    readSeries(source, ")", () => {
      values.push(this.value(source.span()));
      this.isInDefault = true;
    });
    this.isInDefault = isInDefault;
    if (values.length === 1 || values.length === 2)
      return (place) => this.evaluator.env(values[0], values.at(1), place);
    throw source.error("`env` takes a name, and perhaps a default", hint, source.span(start));
  }

  private typed(): Pending["compute"] {
    const { source } = this;
    const start = source.at++;
    source.skipGap();
    const type = readBare(source) ?? "";
    if (!Object.hasOwn(TYPES, type))
      throw source.error("there is no such type", LITERAL_HINT, source.span(start));
    const values = source.skipGap() === "(" ? this.series(")") : [];
    if (values.length === 1) return (place) => this.evaluator.typed(type, values[0], place);
    const reason = `\`@${type}\` takes one argument`;
    throw source.error(reason, `write @${type}("…")`, source.span(start));
  }

  private pending(compute: Pending["compute"], start: number, span: Span): Value {
    const { source } = this;
    this.hasPending = true;
    return { kind: "pending", compute, owner: source, span, place: source.span(start) };
  }
}
