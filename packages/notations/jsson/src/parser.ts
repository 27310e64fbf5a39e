import { readBracketed } from "@fsonl/convert/kit";
import { canBind, ExpressionParser } from "./expressions.js";
import type { Expression, Header, Item, Member, Row, Statement } from "./syntax.js";
import { templateOf } from "./templates.js";
import { listOf, tableOf, type Value } from "./values.js";

const ROW_HINT = "put commas between the cells of a row, and a line break or a comma between rows";

/** Parses statements, objects, arrays and templates. `ExpressionParser` does the rest. */
export class Parser extends ExpressionParser {
  file(): Statement[] {
    const statements: Statement[] = [];
    while (this.source.skipGap() !== "") {
      statements.push(this.statement());
      this.source.accept(",");
    }
    return statements;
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
    return this.pending(start, this.evaluator.object(variables, members));
  }

  array(): Expression {
    const start = this.source.at;
    const items: Item[] = [];
    this.each("]", () => {
      items.push(this.item());
      this.source.accept(",");
    });
    const values = items.map(({ value }) => value);
    if (values.every((value) => value.kind !== "pending")) return listOf(values);
    return this.pending(start, this.evaluator.array(items));
  }

  private statement(): Statement {
    const { source } = this;
    const start = source.at;
    if (this.takeWord("include", (next) => next === '"'))
      return { include: this.string(), span: source.span(start) };
    if (!source.take("@")) return this.member(false);
    const hint = 'write @preset "name" { … }, or put a key before it';
    if (!this.takeWord("preset", (next) => next === '"'))
      throw this.expected("`preset` and a name", hint);
    const preset = this.string();
    if (source.skipGap() !== "{") throw this.expected("`{`", hint);
    const value = this.object();
    source.definitions.push(source.span(start));
    return { preset, value };
  }

  private member(isInBraces: boolean): Member {
    const { source } = this;
    const span = source.span();
    const key = this.key("a key");
    const next = source.skipGap();
    const isVariable = next === ":" && source.take(":=");
    if (isVariable && (source.text[span.start] === '"' || !canBind(key))) {
      throw this.error("this cannot be the name of a variable", "use another word", span.start);
    }
    let value: Expression;
    if (isVariable || source.take("=") || (isInBraces && source.take(":")))
      value = this.expression();
    else if (next === "{") value = this.object();
    else if (next === "[") value = this.template();
    else {
      const hint =
        next === ":"
          ? "outside braces, write `=`"
          : "write key = value, and put text of several words in double quotes";
      throw this.expected("`=`, `{` or `[`", hint);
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
    const value = this.expression(true);
    span.end = source.tokenEnd;
    if (value.kind !== "pending") value.span = span;
    return { value, span };
  }

  /** Reads the items of a container, which is a level of nesting. */
  private each(closer: string, readItem: () => void): void {
    this.source.nested(() => readBracketed(this.source, closer, readItem, this));
  }

  private template(): Expression {
    const start = this.source.at;
    const rows: Row[] = [];
    let header: Header | undefined;
    this.each("]", () => {
      if (header) rows.push(this.row(header.columns.length));
      else header = this.header();
    });
    if (!header)
      throw this.error("this template has no header", "write key = [] for an empty array", start);
    return this.pending(start, templateOf(this.evaluator, header, rows));
  }

  private header(): Header {
    const { source } = this;
    const start = source.at;
    const columns: string[] = [];
    if (this.takeWord("template", (next) => next === "{")) {
      this.each("}", () => {
        columns.push(this.key("a column"));
        source.accept(",");
      });
      if (columns.length === 0) throw this.error("this template has no columns", "name one", start);
    }
    const mapping = this.mapping(() => {
      source.skipGap();
      if (source.match(/(?=\{|@use\b|@")/y) === undefined) {
        const hint = "for other items, write key = [ … ] map (p) = body";
        throw this.expected("an object or `@use`", hint);
      }
      return this.primary();
    });
    if (columns.length > 0) return { columns, mapping };
    if (mapping) return { columns: [mapping.parameter], mapping };
    throw this.expected("`template` or `map`", "a plain array needs `=` before its `[`");
  }

  private row(width: number): Row {
    const { source } = this;
    const span = source.span();
    const cells: Item[] = [];
    for (;;) {
      cells.push(this.item());
      span.end = source.tokenEnd;
      const isWhole = cells.length === width;
      const isSeparated = source.accept(",") || (isWhole && this.followsLineBreak());
      if (/^\]?$/.test(source.skipGap()) || (isSeparated && isWhole)) return { cells, span };
      if (isSeparated) continue;
      const cell = `\`,\` and cell ${cells.length + 1} of ${width}`;
      throw this.expected(isWhole ? "the end of the row" : cell, ROW_HINT);
    }
  }
}
