import type { ScalarKind, Source, Span } from "@fsonl/convert/kit";
import type { Reference } from "./lexer.js";
import { TYPES } from "./literals.js";
import type { FileLoader } from "./reader.js";
import type { Evaluated, Pending, Scalar, Value } from "./values.js";

/** Evaluates the values of one file. It leaves the parsed tree unchanged, so a path cannot reach into a computed value. */
export class Evaluator {
  constructor(
    private readonly source: Source,
    private readonly root: Value,
    private readonly file: FileLoader,
  ) {}

  evaluate(value: Value): Evaluated {
    const { source } = this;
    if (value.owner !== source) return value as Evaluated;
    if (value.kind === "pending") return this.evaluateOnce(value);
    if (value.kind === "array") {
      const items = source.nested(() => value.items.map((item) => this.evaluate(item)), value.span);
      return { ...value, items };
    }
    if (value.kind !== "object") return value;
    const members = new Map<string, Evaluated>();
    source.nested(() => {
      for (const [key, member] of value.members) members.set(key, this.evaluate(member));
    }, value.span);
    return { ...value, members };
  }

  scalar(kind: ScalarKind, text: string, span?: Span): Scalar {
    return { kind, text, owner: this.source, span };
  }

  text(parts: readonly (string | Reference)[]): Scalar {
    let text = "";
    for (const part of parts) text += typeof part === "string" ? part : this.resolve(part).text;
    return this.scalar("string", text);
  }

  resolve({ path, place }: Reference): Scalar {
    let found: Value | undefined = this.root;
    for (const part of path) {
      if (found?.kind === "object") found = found.members.get(part);
      else if (found?.kind === "array" && /^\d+$/.test(part)) found = found.items[Number(part)];
      else found = undefined;
    }
    const value = found?.kind === "pending" ? this.evaluateOnce(found) : found;
    if (!value) {
      const hint = `for a variable, write env("NAME"); for the text itself, use a raw string`;
      throw this.source.error("this path leads nowhere in its file", hint, place);
    }
    if (value.kind === "array" || value.kind === "object") {
      const reason = `this path leads to ${value.kind === "array" ? "an array" : "a table"}`;
      throw this.source.error(reason, "name a string, number or boolean inside it", place);
    }
    this.file.spend(value.text.length, place);
    return value;
  }

  env(variable: Value, fallback: Value | undefined, place: Span): Evaluated {
    const { source } = this;
    const name = this.string(variable, "the name of a variable", place);
    const text = source.env && Object.hasOwn(source.env, name) ? source.env[name] : undefined;
    if (text !== undefined) {
      this.file.spend(text.length, place);
      return this.scalar("string", text);
    }
    if (fallback) {
      if (!source.env) source.lose("env-default", place);
      return this.evaluate(fallback);
    }
    const [problem, remedy] = source.env
      ? ["is not set", "or set it"]
      : ["cannot be read, since the environment is not allowed", "--allow-env lets it be read"];
    const hint = `give it a default, as in env("NAME", "value")\n${remedy}`;
    const reason = `the variable ${JSON.stringify(name)} ${problem}`;
    throw source.error(reason, hint, place, "convert_error");
  }

  typed(type: string, argument: Value, place: Span): Evaluated {
    const text = this.string(argument, `the argument of \`@${type}\``, place);
    const result = TYPES[type].read(text);
    const hint = `write it as in ${TYPES[type].example}`;
    if (!result) throw this.source.error(`this text does not fit \`@${type}\``, hint, place);
    return result === true ? this.scalar("string", text) : this.scalar("number", result);
  }

  private evaluateOnce(pending: Pending): Evaluated {
    const { place, span, result } = pending;
    if (result === "busy")
      throw this.source.error("this value needs itself", "break the cycle", place);
    if (result) return result;
    pending.result = "busy";
    pending.result = { ...this.source.nested(() => pending.compute(place), place), span };
    return pending.result;
  }

  private string(argument: Value, what: string, place: Span): string {
    const value = this.evaluate(argument);
    if (value.kind === "string") return value.text;
    throw this.source.error(`${what} must be a string`, "put it in double quotes", place);
  }
}
