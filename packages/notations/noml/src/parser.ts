import { readSeries, type ScalarKind, type Source, type Span } from "@fsonl/convert/kit";
import { readBare, readKey, readNumber, readReference, readString } from "./lexer.js";
import { LITERAL_HINT, TYPES } from "./literals.js";
import { Tables } from "./tables.js";
import type { ParsedTable, PendingValue, Value } from "./values.js";

type Form<T = PendingValue> = T extends PendingValue
  ? Omit<T, "kind" | "owner" | "span" | "place">
  : never;

const INCLUDE = /include(?![\p{L}\p{N}_-])/uy;

/** Reads the statements of one file into its table. */
export class Parser {
  /** Whether anything is left to evaluate. */
  hasPending = false;
  readonly tables: Tables;
  /** The default of `env` is evaluated only if it is used. */
  private isInDefault = false;

  constructor(
    private readonly source: Source,
    private readonly include: (path: string, place: Span) => ParsedTable,
  ) {
    this.tables = new Tables(source);
  }

  file(): ParsedTable {
    const { source, tables } = this;
    const root = tables.create();
    let current = root;
    for (let next = source.skipGap(); next !== ""; next = source.skipGap()) {
      const span = source.span();
      if (next === "[") current = this.header(root, span);
      else if (next === "i" && source.match(INCLUDE) && !".=".includes(source.skipGap())) {
        tables.merge(current, this.include(this.path(span), span), span);
      } else {
        source.at = span.start;
        this.pair(current, span);
      }
    }
    return root;
  }

  private header(root: ParsedTable, span: Span): ParsedTable {
    const { source, tables } = this;
    const closer = source.match(/\[\[?/y)?.replaceAll("[", "]") ?? "";
    const key = readKey(source);
    if (!source.take(closer))
      throw source.expected(`\`${closer}\``, "put an unusual key in double quotes");
    span.end = source.at;
    return closer === "]" ? tables.open(root, key, span) : tables.append(root, key, span);
  }

  private pair(table: ParsedTable, span: Span): void {
    const { source } = this;
    const key = readKey(source);
    if (!source.take("=")) throw source.expected("`=`", "write key = value");
    this.tables.set(table, key, this.value(span), span);
  }

  /** Reads what follows the word `include`. */
  private path(place: Span): string {
    const { source } = this;
    const hasBrackets = source.skipGap() === "(" && source.take("(");
    source.skipGap();
    const start = source.at;
    const path = readString(source);
    if (typeof path !== "string") {
      source.at = start;
      throw source.expected("a path in quotes, with no references", 'write include "file.noml"');
    }
    if (hasBrackets && !(source.skipGap() && source.take(")")))
      throw source.expected("`)`", "give one path");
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
    const { source } = this;
    const next = source.text[start];
    if (next === "{") {
      const table = this.tables.create(span);
      readSeries(source, "}", () => this.pair(table, source.span()));
      return table;
    }
    if (next === "[") return { kind: "array", items: this.series("]"), owner: source, span };
    if (next === "@") return this.pending(this.typed(), start, span);
    if (next === "$" && source.text[start + 1] === "{") {
      return this.pending({ form: "reference", reference: readReference(source) }, start, span);
    }
    const text = readString(source);
    if (typeof text === "string") return this.scalar("string", text, span);
    if (text) return this.pending({ form: "text", parts: text }, start, span);
    const number = readNumber(source);
    if (number) return this.scalar("number", number, span);
    const word = readBare(source);
    if (word === "true" || word === "false") return this.scalar("boolean", word, span);
    if (word === "null") return this.scalar("null", word, span);
    if (word === "env") return this.pending(this.env(start), start, span);
    if (word === "include") {
      const place = source.span(start);
      const path = this.path(place);
      return this.isInDefault
        ? this.pending({ form: "include", path }, start, span)
        : { ...this.include(path, place), span };
    }
    source.at = start;
    throw source.expected("a value", "put text in double quotes");
  }

  private series(closer: string, afterEach?: () => void): Value[] {
    const values: Value[] = [];
    readSeries(this.source, closer, () => {
      values.push(this.value(this.source.span()));
      afterEach?.();
    });
    return values;
  }

  private env(start: number): Form {
    const { source, isInDefault } = this;
    const hint = 'write env("NAME") or env("NAME", default)';
    if (source.skipGap() !== "(") throw source.expected("`(`", hint);
    const values = this.series(")", () => {
      this.isInDefault = true;
    });
    this.isInDefault = isInDefault;
    if (values.length === 1 || values.length === 2)
      return { form: "env", name: values[0], fallback: values.at(1) };
    throw source.error("`env` takes a name, and perhaps a default", hint, source.span(start));
  }

  private typed(): Form {
    const { source } = this;
    const start = source.at++;
    source.skipGap();
    const type = readBare(source) ?? "";
    if (!Object.hasOwn(TYPES, type))
      throw source.error("there is no such type", LITERAL_HINT, source.span(start));
    const values = source.skipGap() === "(" ? this.series(")") : [];
    if (values.length === 1) return { form: "typed", type, argument: values[0] };
    throw source.error(
      `\`@${type}\` takes one argument`,
      `write @${type}("…")`,
      source.span(start),
    );
  }

  private scalar(kind: ScalarKind, text: string, span: Span): Value {
    return { kind, text, owner: this.source, span };
  }

  private pending(form: Form, start: number, span: Span): Value {
    const { source } = this;
    this.hasPending = true;
    return { ...form, kind: "pending", owner: source, span, place: source.span(start) };
  }
}
