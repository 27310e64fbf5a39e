import { type Builder, readBracketed, type Source, type Span } from "@fsonl/convert/kit";
import type { AsunOptions } from "./declaration.js";
import { ANY, type Binding, readSchema, type Schema } from "./header.js";
import { readKey, readScalar, typeError } from "./scalars.js";

/** Reads a document: a schema and its tuple, or a scalar. */
export function read(source: Source<AsunOptions>, build: Builder): void {
  const next = source.skipGap();
  if (next === "") return;
  const start = source.at;
  const parser = new Parser(source, build);
  if (next === "{") parser.row(readHeader(source));
  else if (next !== "(") parser.value(ANY);
  else if (!parser.takeNull(source.span())) {
    throw source.error("this tuple has no header", "name its fields, as in {a,b}:(1,2)", start);
  }
  expectEnd(source, "only a header in `[ ]` can have several rows");
}

/** Reads what starts with `[`: rows under a header, or a plain array. */
export function stream(source: Source<AsunOptions>, build: Builder): (() => void) | undefined {
  if (source.skipGap() !== "[") return undefined;
  const start = source.at++;
  const parser = new Parser(source, build);
  const next = source.skipGap();
  if (next === "") throw source.unclosed(start, "[", "]");
  if (next !== "{") return () => parser.rootItem();
  const schema = readHeader(source, "]");
  return () => {
    parser.row(schema);
    if (source.skipGap() !== "") source.expect(",", "put a comma between two rows");
    source.skipGap();
  };
}

function readHeader(source: Source, closer = ""): Schema {
  const schema = readSchema(source);
  for (const mark of `${closer}:`) source.expect(mark, "a header is {a,b}: or [{a,b}]:");
  source.skipGap();
  return schema;
}

function expectEnd(source: Source, hint: string): void {
  if (source.skipGap() !== "") throw source.expected("the end of the input", hint);
}

class Parser {
  constructor(
    private readonly source: Source<AsunOptions>,
    private readonly build: Builder,
  ) {}

  row(schema: Schema): void {
    const { source } = this;
    if (source.text[source.at] !== "(") throw source.expected("a tuple", "put the values in `( )`");
    this.value(schema);
  }

  rootItem(): void {
    const { source } = this;
    if (source.take("]")) {
      expectEnd(source, "a file holds one array");
      return;
    }
    this.slot(ANY);
    const hasComma = source.accept(",");
    const next = source.skipGap();
    if (next === "" || !(hasComma || next === "]")) {
      throw source.expected("`,` or `]`", "put commas between the items, and `]` after the last");
    }
  }

  value(binding: Binding, span: Span = this.source.span()): void {
    const { source } = this;
    const start = source.at;
    const next = source.text[start];
    if (next === "(" && binding.kind === "schema") this.tuple(binding, span);
    else if (next === "[" && binding.kind === "array") this.array(binding.item, "]", span);
    else if (next === "[" && binding.kind === "map") this.map(binding.key, binding.value, span);
    else if (next !== "(" && next !== "[") readScalar(source, this.build, binding.kind, span);
    else if (binding.kind !== "any") throw typeError(source, binding.kind, start);
    else if (next === "[" || !this.takeNull(span)) this.array(ANY, next === "[" ? "]" : ")", span);
    if (source.at === start) throw source.expected("a value", "put the text in double quotes");
    span.end = source.at;
  }

  /** Reads `()`, if the bracket at the cursor starts that. */
  takeNull(span: Span): boolean {
    const { source } = this;
    const start = source.at++;
    const isNull = source.skipGap() === ")";
    span.end = source.at = isNull ? source.at + 1 : start;
    if (isNull) this.build.scalar("null", "", span);
    return isNull;
  }

  /** A blank slot is null. */
  private slot(binding: Binding, key?: string): void {
    const { source, build } = this;
    const next = source.skipGap();
    const span = source.span(source.at, source.at + 1);
    if (key !== undefined) build.key(key, span);
    if (next === "," || next === ")" || next === "]" || next === "") build.scalar("null", "", span);
    else this.value(binding, span);
  }

  /** Goes past the comma after a slot, and tells whether there was one. If not, the closer is next. */
  private takeComma(start: number, closer: string): boolean {
    const { source } = this;
    const next = source.skipGap();
    if (next === "") throw source.unclosed(start, source.text[start], closer);
    if (next !== "," && next !== closer) {
      throw source.expected(`\`,\` or \`${closer}\``, "put a comma between two values");
    }
    return source.take(",");
  }

  private tuple({ fields, size }: Schema, span: Span): void {
    const { source, build } = this;
    const start = source.at++;
    source.spend(size, start);
    build.open("object", span);
    let count = 0;
    // Extra slots are read too, so that the error can give their number.
    for (let hasMore = true; hasMore; hasMore = this.takeComma(start, ")")) {
      if (count < fields.length) this.slot(fields[count].binding, fields[count].name);
      else if (source.skipGap() === ")") break;
      else this.slot(ANY, "");
      count++;
    }
    source.at++;
    if (count !== fields.length) {
      throw source.error(
        `this tuple has ${count} ${count === 1 ? "value" : "values"}, but its schema has ${fields.length}`,
        "quote text that has a comma in it, and leave a blank between commas for null",
        source.span(start),
      );
    }
    build.close();
  }

  private array(item: Binding, closer: string, span: Span): void {
    const { source, build } = this;
    const start = source.at;
    build.open("array", span);
    readBracketed(source, closer, () => {
      this.slot(item);
      this.takeComma(start, closer);
    });
    build.close();
  }

  private map(keyKind: Binding["kind"], value: Binding, whole: Span): void {
    const { source, build } = this;
    const start = source.at++;
    const keys = new Set<string>();
    build.open("object", whole);
    for (let hasMore = source.skipGap() !== "]"; hasMore; hasMore = this.takeComma(start, "]")) {
      source.skipGap();
      const span = source.span();
      const key = readKey(source, keyKind);
      if (keys.has(key)) throw source.error("this map has that key already", "rename one", span);
      keys.add(key);
      source.expect(":", "write [key:value, key:value]");
      if (",)]".includes(source.skipGap())) throw source.expected("a value", "write `_` for null");
      build.key(key, span);
      this.value(value, span);
    }
    source.at++;
    build.close();
  }
}
