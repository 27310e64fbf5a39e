import { type Builder, readQuoted, readSeries, type Source, type Span } from "@fsonl/convert/kit";
import { ESCAPES, readName, readNumber, WORD } from "./lexer.js";

interface Macro {
  readonly parameters: readonly string[];
  /** The total length of the parameters' names, which each call adds to the output. */
  readonly size: number;
}

/** A builder for values that must be parsed but are not kept. */
const DISCARD: Builder = { open() {}, key() {}, scalar() {}, close() {}, tree() {}, comment() {} };

const REPEATED = "a property is repeated, and only its first value is kept";
const PROPERTY_HINTS: Record<string, string | undefined> = {
  ",": "properties have no commas between them",
  '"': "the name of a property has no quotes; put other keys in a map",
  "{": "a file has no braces around its properties",
};

export function read(source: Source, build: Builder): void {
  const macros = new Map<string, Macro>();
  const kept = new Parser(source, build, macros);
  const skipped = new Parser(source, DISCARD, macros);
  const names = new Set<string>();
  build.open("object");
  for (let next = source.skipGap(); next !== ""; next = source.skipGap()) {
    if (source.take("@")) {
      define(source, macros);
      continue;
    }
    const span = source.span();
    const name = readName(source, "a property", PROPERTY_HINTS[next] ?? "write name: value");
    const isRepeat = names.has(name);
    if (isRepeat) source.lose("duplicate-key", span, REPEATED);
    names.add(name);
    (isRepeat ? skipped : kept).member(name, span);
  }
  build.close();
}

/** Reads the definition of a macro. If a name is defined twice, the first wins. */
function define(source: Source, macros: Map<string, Macro>): void {
  const hint = "define a macro as in @pump(name, rate)";
  const name = readName(source, "the name of a macro", hint);
  if (source.skipGap() !== "(") throw source.expected("`(`", hint);
  const parameters: string[] = [];
  readSeries(source, ")", () => parameters.push(readName(source, "a parameter", hint)));
  if (!macros.has(name)) macros.set(name, { parameters, size: parameters.join("").length });
}

class Parser {
  constructor(
    private readonly source: Source,
    private readonly build: Builder,
    private readonly macros: ReadonlyMap<string, Macro>,
  ) {}

  /** Reads what follows a key. */
  member(key: string, span: Span): void {
    this.source.expect(":", "write name: value, with only letters, digits and `_` in the name");
    this.build.key(key, span);
    this.value(span);
  }

  private value(span: Span): void {
    const { source, build } = this;
    const next = source.skipGap();
    if (next === '"') build.scalar("string", readQuoted(source, ESCAPES), span);
    else if (next === "[") {
      build.open("array", span);
      readSeries(source, "]", () => this.value(source.span()));
      build.close();
    } else if (next === "{") {
      build.open("object", span);
      readSeries(source, "}", () => this.entry());
      build.close();
    } else {
      const start = source.at;
      const word = source.match(WORD);
      if (!word) build.scalar("number", readNumber(source), span);
      else if (word === "nil") build.scalar("null", word, span);
      else if (word === "true" || word === "false") build.scalar("boolean", word, span);
      else this.call(word, start, span);
    }
    span.end = source.at;
  }

  private entry(): void {
    const { source } = this;
    const span = source.span();
    if (source.text[source.at] === '"') this.member(readQuoted(source, ESCAPES), span);
    else this.member(readName(source, "a key", "put a key that is no name in double quotes"), span);
  }

  private call(name: string, start: number, span: Span): void {
    const { source, build } = this;
    const place = () => source.span(start, start + name.length);
    if (source.skipGap() !== "(") {
      const hint = name === "null" ? "write `nil`" : "put text in double quotes";
      throw source.error(`\`${name}\` is not a value`, hint, place());
    }
    const macro = this.macros.get(name);
    if (!macro) {
      const hint = `put \`@${name}(…)\`, with the names of its keys, above its first use`;
      throw source.error(`the macro \`${name}\` is not defined yet`, hint, place());
    }
    const { parameters, size } = macro;
    source.spend(size, start);
    let count = 0;
    build.open("object", span);
    readSeries(source, ")", () => {
      const argument = source.span();
      build.key(parameters[count++] ?? "", argument);
      this.value(argument);
    });
    build.close();
    if (count !== parameters.length) {
      const reason = `\`${name}\` takes ${parameters.length} ${parameters.length === 1 ? "argument" : "arguments"}, but is given ${count}`;
      throw source.error(reason, `it is defined as @${name}(${parameters.join(", ")})`, place());
    }
  }
}
