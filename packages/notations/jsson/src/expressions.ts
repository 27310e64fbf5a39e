import type { Evaluator } from "./evaluator.js";
import { isGenerator, takesArguments } from "./generators.js";
import { readInterpolated } from "./interpolation.js";
import { BOOLEANS, type Lexer, RESERVED } from "./lexer.js";
import type { Parser } from "./parser.js";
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
export class ExpressionParser {
  readonly words = new Set<string>();

  constructor(
    private readonly lexer: Lexer,
    private readonly evaluator: Evaluator,
    private readonly containers: Pick<Parser, "object" | "array">,
  ) {}

  expression(isItem = false): Expression {
    const { lexer } = this;
    lexer.skipGap();
    const start = lexer.source.at;
    const test = this.operations(0, isItem);
    if (!lexer.source.accept("?")) return test;
    const yes = this.inner(isItem);
    lexer.expect(":", "write test ? yes : no");
    return lexer.pending(start, this.evaluator.choice(test, yes, this.inner(isItem)));
  }

  /** Reads `map (p) =` if it is next, and then the body. */
  mapping(readBody: () => Expression): Mapping | undefined {
    const { lexer } = this;
    if (!lexer.takeWord("map", (next) => next === "(")) return undefined;
    const hint = "write map (name) = body";
    lexer.expect("(", hint);
    const start = lexer.source.at;
    const parameter = lexer.word();
    if (!parameter || !canBind(parameter))
      throw lexer.error("this cannot be a parameter", hint, start);
    lexer.expect(")", hint);
    lexer.expect("=", hint);
    return { parameter, body: readBody() };
  }

  /** An object, an array, or anything else that has no operator. */
  primary(): Expression {
    const { lexer } = this;
    const { source } = lexer;
    const next = source.skipGap();
    const start = source.at;
    if (next === '"' && !source.text.startsWith('"""', start))
      return scalar("string", lexer.string());
    if (next === '"' || next === "`") return this.interpolated(start);
    if (next === "{") return this.containers.object();
    if (next === "[") return this.containers.array();
    if (next === "@") return this.call();
    if (source.take("(")) {
      const value = this.inner();
      lexer.expect(")", "close the bracket after one expression");
      return value;
    }
    const number = lexer.number("", start);
    if (number) return number;
    const name = lexer.word();
    if (!name || RESERVED.has(name)) {
      source.at = start;
      const hint =
        name === "template" ? "a template has no `=` before its `[`" : "put text in double quotes";
      throw lexer.expected("a value", hint);
    }
    const boolean = BOOLEANS.get(name);
    if (boolean) return scalar("boolean", boolean);
    this.words.add(name);
    return { kind: "pending", word: name, place: source.span(start) };
  }

  private interpolated(start: number): Expression {
    const parts = readInterpolated(this.lexer, () => this.inner());
    if (parts.length === 1) return scalar("string", parts[0] as string);
    return this.lexer.pending(start, this.evaluator.text(parts));
  }

  private inner(isItem = false): Expression {
    return this.lexer.source.nested(() => this.expression(isItem));
  }

  /** Precedence climbing: parses a left-associative run of operators of level `least` or tighter. */
  private operations(least: number, isItem: boolean): Expression {
    const { lexer } = this;
    const { source } = lexer;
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
    return rest ? lexer.pending(start, this.evaluator.operations(first, rest)) : first;
  }

  private peekOperator(isItem: boolean): string | undefined {
    const { source } = this.lexer;
    const next = source.skipGap();
    if (next === "" || !"&|=!<>+*/%-".includes(next)) return undefined;
    const startsItem = isItem && next === "-" && /\d/.test(source.text.charAt(source.at + 1));
    if (startsItem && this.lexer.followsLineBreak()) return undefined;
    OPERATOR.lastIndex = source.at;
    return OPERATOR.exec(source.text)?.[0];
  }

  private mapped(isItem: boolean): Expression {
    const { lexer } = this;
    lexer.skipGap();
    const start = lexer.source.at;
    let list = this.signed();
    if (lexer.source.accept("..")) {
      const to = this.signed();
      const step = lexer.takeWord("step", (next) => !/[=:{[]/.test(next))
        ? this.signed()
        : undefined;
      list = lexer.pending(start, this.evaluator.range(list, to, step));
    }
    const mapping = lexer.skipGap() === "m" && this.mapping(() => this.inner(isItem));
    return mapping ? lexer.pending(start, this.evaluator.map(list, mapping)) : list;
  }

  private signed(): Expression {
    const { lexer } = this;
    const { source } = lexer;
    if (source.skipGap() !== "-") return this.path();
    const place = source.span(source.at, ++source.at);
    source.skipGap();
    const number = lexer.number("-", place.start);
    if (number) return number;
    const rest = [{ operator: "-", place, right: source.nested(() => this.signed()) }];
    return lexer.pending(place.start, this.evaluator.operations(scalar("number", "0"), rest));
  }

  private path(): Expression {
    const { lexer } = this;
    const { source } = lexer;
    const start = source.at;
    const from = this.primary();
    let names: string[] | undefined;
    while (source.skipGap() === "." && source.text[source.at + 1] !== ".") {
      source.at++;
      const name = lexer.word();
      if (!name) throw lexer.expected("a name after the dot", "put text in double quotes");
      names ??= [];
      names.push(name);
    }
    return names ? lexer.pending(start, this.evaluator.path(from, names)) : from;
  }

  /** A preset or a generator. */
  private call(): Expression {
    const { lexer } = this;
    const { source } = lexer;
    const start = source.at++;
    const name = source.text[source.at] === '"' ? "use" : lexer.word();
    if (name === "use") {
      if (!/["(]/.test(source.skipGap()))
        throw lexer.expected("the name of a preset", 'write @use "name"');
      const preset = this.primary();
      const changes = source.skipGap() === "{" ? this.containers.object() : undefined;
      return lexer.pending(start, this.evaluator.use(preset, changes));
    }
    if (!name || !isGenerator(name)) {
      const hint =
        name === "preset" ? "define a preset at the top of the file" : "put text in double quotes";
      throw lexer.error("there is no such generator", hint, start);
    }
    const values: Value[] = [];
    if (takesArguments(name) && lexer.source.accept("(")) {
      while (!lexer.source.accept(")")) {
        if (values.length > 0) lexer.expect(",", "put a comma between two arguments");
        const value = source.nested(() => this.signed());
        if (value.kind === "pending") {
          const reason = "a generator takes only literals";
          throw lexer.error(reason, "write the value", value.place.start);
        }
        values.push(value);
      }
    }
    return lexer.pending(start, this.evaluator.generator(name, values));
  }
}

export function canBind(word: string): boolean {
  return !RESERVED.has(word) && !BOOLEANS.has(word);
}
