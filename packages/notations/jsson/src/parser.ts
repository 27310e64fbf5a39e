import { readBracketed, type Source } from "@fsonl/convert/kit";
import type { Evaluator } from "./evaluator.js";
import { canBind, ExpressionParser } from "./expressions.js";
import { Lexer } from "./lexer.js";
import type { Expression, Header, Item, Member, ParsedFile, Row, Statement } from "./syntax.js";
import { listOf, tableOf, type Value } from "./values.js";

const ROW_HINT = "put commas between the cells of a row, and a line break or a comma between rows";

/** Parses statements, objects, arrays and templates. `ExpressionParser` does the rest. */
export class Parser {
  private readonly lexer: Lexer;
  private readonly expressions: ExpressionParser;

  constructor(
    private readonly source: Source,
    private readonly evaluator: Evaluator,
  ) {
    this.lexer = new Lexer(source);
    this.expressions = new ExpressionParser(this.lexer, evaluator, this);
  }

  file(): ParsedFile {
    const statements: Statement[] = [];
    while (this.source.skipGap() !== "") {
      statements.push(this.statement());
      this.source.accept(",");
    }
    return { statements, words: this.expressions.words };
  }

  object(): Expression {
    const start = this.source.at;
    const [variables, members]: Member[][] = [[], []];
    const plain = new Map<string, Value>();
    this.each("}", () => {
      const member = this.member(true);
      (member.isVariable ? variables : members).push(member);
      if (member.value.kind !== "pending") plain.set(member.key, member.value);
      this.source.accept(",");
    });
    if (variables.length === 0 && plain.size === members.length) return tableOf(plain);
    return this.lexer.pending(start, this.evaluator.object(variables, members));
  }

  array(): Expression {
    const start = this.source.at;
    const items: Item[] = [];
    const plain: Value[] = [];
    this.each("]", () => {
      const item = this.item();
      items.push(item);
      if (item.value.kind !== "pending") plain.push(item.value);
      this.source.accept(",");
    });
    return plain.length === items.length
      ? listOf(plain)
      : this.lexer.pending(start, this.evaluator.array(items));
  }

  private statement(): Statement {
    const { source, lexer } = this;
    const start = source.at;
    if (lexer.takeWord("include", (next) => next === '"'))
      return { include: lexer.string(), span: source.span(start) };
    if (!source.take("@")) return this.member(false);
    const hint = 'write @preset "name" { … }, or put a key before it';
    if (!lexer.takeWord("preset", (next) => next === '"'))
      throw lexer.expected("`preset` and a name", hint);
    const preset = lexer.string();
    if (source.skipGap() !== "{") throw lexer.expected("`{`", hint);
    const value = this.object();
    source.definitions.push(source.span(start));
    return { preset, value };
  }

  private member(isInBraces: boolean): Member {
    const { source, lexer, expressions } = this;
    const span = source.span();
    const key = lexer.key("a key");
    const next = source.skipGap();
    const isVariable = next === ":" && source.take(":=");
    if (isVariable && (source.text[span.start] === '"' || !canBind(key))) {
      throw lexer.error("this cannot be the name of a variable", "use another word", span.start);
    }
    let value: Expression;
    if (isVariable || source.take("=") || (isInBraces && source.take(":")))
      value = expressions.expression();
    else if (next === "{") value = this.object();
    else if (next === "[") value = this.template();
    else {
      const hint =
        next === ":"
          ? "outside braces, write `=`"
          : "write key = value, and put text of several words in double quotes";
      throw lexer.expected("`=`, `{` or `[`", hint);
    }
    span.end = source.tokenEnd;
    if (value.kind !== "pending") value.span = span;
    if (isVariable) source.definitions.push(span);
    return { key, value, span, isVariable };
  }

  private item(): Item {
    const { source } = this;
    source.skipGap();
    const span = source.span();
    const value = this.expressions.expression(true);
    span.end = source.tokenEnd;
    if (value.kind !== "pending") value.span = span;
    return { value, span };
  }

  /** Reads the items of a container, which is a level of nesting. */
  private each(closer: string, readItem: () => void): void {
    this.source.nested(() => readBracketed(this.source, closer, readItem, this.lexer));
  }

  private template(): Expression {
    const { source, lexer } = this;
    const start = source.at;
    const rows: Row[] = [];
    let header: Header | undefined;
    this.each("]", () => {
      if (header) rows.push(this.row(header.columns.length));
      else header = this.header();
    });
    if (!header)
      throw lexer.error("this template has no header", "write key = [] for an empty array", start);
    return lexer.pending(start, this.evaluator.template(header, rows));
  }

  private header(): Header {
    const { source, lexer, expressions } = this;
    const start = source.at;
    const columns: string[] = [];
    if (lexer.takeWord("template", (next) => next === "{")) {
      this.each("}", () => {
        columns.push(lexer.key("a column"));
        source.accept(",");
      });
      if (columns.length === 0)
        throw lexer.error("this template has no columns", "name one", start);
    }
    const mapping = expressions.mapping(() => {
      source.skipGap();
      if (source.match(/(?=\{|@use\b|@")/y) === undefined) {
        const hint = "for other items, write key = [ … ] map (p) = body";
        throw lexer.expected("an object or `@use`", hint);
      }
      return expressions.primary();
    });
    if (columns.length > 0) return { columns, mapping };
    if (mapping) return { columns: [mapping.parameter], mapping };
    throw lexer.expected("`template` or `map`", "a plain array needs `=` before its `[`");
  }

  private row(width: number): Row {
    const { source, lexer } = this;
    const span = source.span();
    const cells: Item[] = [];
    for (;;) {
      cells.push(this.item());
      span.end = source.tokenEnd;
      const isWhole = cells.length === width;
      const isSeparated = source.accept(",") || (isWhole && lexer.followsLineBreak());
      if (/^\]?$/.test(source.skipGap()) || (isSeparated && isWhole)) return { cells, span };
      if (!isSeparated)
        throw lexer.expected(
          isWhole ? "the end of the row" : `\`,\` and cell ${cells.length + 1} of ${width}`,
          ROW_HINT,
        );
    }
  }
}
