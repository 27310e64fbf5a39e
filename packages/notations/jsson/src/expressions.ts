import type { Source } from "@fsonl/convert/kit";
import type { Evaluator } from "./evaluator.js";
import { GENERATORS, WITH_ARGUMENTS } from "./generators.js";
import { readInterpolated } from "./interpolation.js";
import { BOOLEANS, Lexer, RESERVED } from "./lexer.js";
import type { Expression, Mapping, Operation } from "./syntax.js";
import { scalar, type Value } from "./values.js";

const OPERATOR = /&&|\|\||[=!<>]=|[<>+*/%-]/y;

/** From the loosest to the tightest. */
const LEVELS = new Map(
  ["&& ||", "== !=", "< > <= >=", "+ -", "* / %"].flatMap((operators, level) =>
    operators.split(" ").map((operator): [string, number] => [operator, level]),
  ),
);

/** Parses expressions. `isItem` is set directly inside an array or a template, where a `-` may start an item. */
export abstract class ExpressionParser extends Lexer {
  constructor(
    source: Source,
    protected readonly evaluator: Evaluator,
  ) {
    super(source);
  }

  protected abstract object(): Expression;
  protected abstract array(): Expression;

  expression(isItem = false): Expression {
    this.skipGap();
    const start = this.source.at;
    const test = this.operations(0, isItem);
    if (!this.source.accept("?")) return test;
    const yes = this.inner(isItem);
    this.expect(":", "write test ? yes : no");
    return this.pending(start, this.evaluator.choice(test, yes, this.inner(isItem)));
  }

  /** Reads `map (p) =` if it is next, and then the body. */
  mapping(readBody: () => Expression): Mapping | undefined {
    if (!this.takeWord("map", (next) => next === "(")) return undefined;
    const hint = "write map (name) = body";
    this.expect("(", hint);
    const start = this.source.at;
    const parameter = this.word();
    if (!parameter || !canBind(parameter))
      throw this.error("this cannot be a parameter", hint, start);
    this.expect(")", hint);
    this.expect("=", hint);
    return { parameter, body: readBody() };
  }

  /** An object, an array, or anything else that has no operator. */
  primary(): Expression {
    const { source } = this;
    const next = source.skipGap();
    const start = source.at;
    if (next === '"' && !source.text.startsWith('"""', start))
      return scalar("string", this.string());
    if (next === '"' || next === "`") return this.interpolated(start);
    if (next === "{") return this.object();
    if (next === "[") return this.array();
    if (next === "@") return this.call();
    if (source.take("(")) {
      const value = this.inner();
      this.expect(")", "close the bracket after one expression");
      return value;
    }
    const number = this.number("", start);
    if (number) return number;
    const name = this.word();
    if (!name || RESERVED.has(name)) {
      source.at = start;
      const hint =
        name === "template" ? "a template has no `=` before its `[`" : "put text in double quotes";
      throw this.expected("a value", hint);
    }
    const boolean = BOOLEANS.get(name);
    if (boolean) return scalar("boolean", boolean);
    this.evaluator.words.add(name);
    return { kind: "pending", word: name, place: source.span(start) };
  }

  private interpolated(start: number): Expression {
    const parts = readInterpolated(this);
    if (parts.length === 1) return scalar("string", parts[0] as string);
    return this.pending(start, this.evaluator.text(parts));
  }

  /** An expression inside another, which is a level of nesting. */
  inner(isItem = false): Expression {
    return this.source.nested(() => this.expression(isItem));
  }

  /** Precedence climbing: parses a left-associative run of operators of level `least` or tighter. */
  private operations(least: number, isItem: boolean): Expression {
    const { source } = this;
    const start = source.at;
    const first = this.mapped(isItem);
    let rest: Operation[] | undefined;
    for (let operator = this.peekOperator(isItem); operator; operator = this.peekOperator(isItem)) {
      const level = LEVELS.get(operator) ?? 0;
      if (level < least) break;
      const place = source.span(source.at, source.at + operator.length);
      source.at = place.end;
      rest ??= [];
      rest.push({ operator, place, right: this.operations(level + 1, isItem) });
    }
    return rest ? this.pending(start, this.evaluator.operations(first, rest)) : first;
  }

  private peekOperator(isItem: boolean): string | undefined {
    const { source } = this;
    const next = source.skipGap();
    if (next === "" || !"&|=!<>+*/%-".includes(next)) return undefined;
    const startsItem = isItem && next === "-" && /\d/.test(source.text.charAt(source.at + 1));
    if (startsItem && this.followsLineBreak()) return undefined;
    OPERATOR.lastIndex = source.at;
    return OPERATOR.exec(source.text)?.[0];
  }

  private mapped(isItem: boolean): Expression {
    this.skipGap();
    const start = this.source.at;
    let list = this.signed();
    if (this.source.accept("..")) {
      const to = this.signed();
      const hasStep = this.takeWord("step", (next) => !/[=:{[]/.test(next));
      const step = hasStep ? this.signed() : undefined;
      list = this.pending(start, this.evaluator.range(list, to, step));
    }
    const mapping = this.skipGap() === "m" && this.mapping(() => this.inner(isItem));
    return mapping ? this.pending(start, this.evaluator.map(list, mapping)) : list;
  }

  private signed(): Expression {
    const { source } = this;
    if (source.skipGap() !== "-") return this.path();
    const place = source.span(source.at, ++source.at);
    source.skipGap();
    const number = this.number("-", place.start);
    if (number) return number;
    const rest = [{ operator: "-", place, right: source.nested(() => this.signed()) }];
    return this.pending(place.start, this.evaluator.operations(scalar("number", "0"), rest));
  }

  private path(): Expression {
    const { source } = this;
    const start = source.at;
    const from = this.primary();
    let names: string[] | undefined;
    while (source.skipGap() === "." && source.text[source.at + 1] !== ".") {
      source.at++;
      const name = this.word();
      if (!name) throw this.expected("a name after the dot", "put text in double quotes");
      names ??= [];
      names.push(name);
    }
    return names ? this.pending(start, this.evaluator.path(from, names)) : from;
  }

  /** A preset or a generator. */
  private call(): Expression {
    const { source } = this;
    const start = source.at++;
    const name = source.text[source.at] === '"' ? "use" : this.word();
    if (name === "use") {
      if (!/["(]/.test(source.skipGap()))
        throw this.expected("the name of a preset", 'write @use "name"');
      const preset = this.primary();
      const changes = source.skipGap() === "{" ? this.object() : undefined;
      return this.pending(start, this.evaluator.use(preset, changes));
    }
    if (!name || !GENERATORS.has(name)) {
      const hint =
        name === "preset" ? "define a preset at the top of the file" : "put text in double quotes";
      throw this.error("there is no such generator", hint, start);
    }
    const values: Value[] = [];
    if (WITH_ARGUMENTS.has(name) && source.accept("(")) {
      while (!source.accept(")")) {
        if (values.length > 0) this.expect(",", "put a comma between two arguments");
        const value = source.nested(() => this.signed());
        if (value.kind === "pending")
          throw this.error("a generator takes only literals", "write the value", value.place.start);
        values.push(value);
      }
    }
    const { generators } = this.evaluator;
    return this.pending(start, (_scope, _isLazy, place) => generators.make(name, values, place));
  }
}

export function canBind(word: string): boolean {
  return !RESERVED.has(word) && !BOOLEANS.has(word);
}
