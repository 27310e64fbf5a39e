import type { Span } from "@fsonl/convert/kit";
import type { Budget } from "./budget.js";
import { Generators } from "./generators.js";
import { apply, isTrue, textOf } from "./operators.js";
import { rangeOf } from "./ranges.js";
import type { Compute, Expression, Insertion, Item, Mapping, Member, Operation } from "./syntax.js";
import type { Scope, Value } from "./values.js";
import { describe, evalError, scalar, splice, tableOf, withSpan } from "./values.js";

/**
 * Says what each kind of expression means, as a function for the parser to keep. `isLazy` says that
 * only the output will read a value, and only once, so its maps and templates can make their items
 * while they are written.
 */
export class Evaluator {
  /** The presets of the current file. */
  presets = new Map<string, Expression>();
  /** Every word that may be looked up, in all files so far. */
  readonly words = new Set<string>();
  readonly generators = new Generators();
  private readonly presetsInUse = new Set<Expression>();

  constructor(readonly budget: Budget) {}

  /** Evaluates a member or an item, and charges it to the budget. */
  keep({ value, span }: Item, scope: Scope, isLazy = false): Value {
    const before = this.budget.left;
    return withSpan(this.budget.keep(evaluate(value, scope, isLazy), before, span), span);
  }

  text(parts: readonly (string | Insertion)[]): Compute {
    return (scope, _, place) => {
      const before = this.budget.left;
      let text = "";
      for (const part of parts) {
        if (typeof part === "string") text += part;
        else if ("word" in part.value && !scope(part.value.word)) text += part.typed;
        else text += textOf(evaluate(part.value, scope), place);
        this.budget.charge(text.length, before, place);
      }
      return scalar("string", text);
    };
  }

  path(from: Expression, names: readonly string[]): Compute {
    return (scope, _, place) =>
      names.reduce((value, name) => memberOf(value, name, place), evaluate(from, scope));
  }

  operations(first: Expression, rest: readonly Operation[]): Compute {
    return (scope) => {
      const before = this.budget.left;
      let value = evaluate(first, scope);
      for (const { operator, right, place } of rest) {
        value = apply(operator, value, evaluate(right, scope), place);
        if (value.kind === "string") this.budget.charge(value.size, before, place);
      }
      return value;
    };
  }

  choice(test: Expression, yes: Expression, no: Expression): Compute {
    return (scope, isLazy) => evaluate(isTrue(evaluate(test, scope)) ? yes : no, scope, isLazy);
  }

  range(from: Expression, to: Expression, step: Expression | undefined): Compute {
    return (scope, _, place) =>
      rangeOf(evaluate(from, scope), evaluate(to, scope), step && evaluate(step, scope), place);
  }

  map(list: Expression, mapping: Mapping): Compute {
    return (scope, isLazy, place) => {
      const inputs = evaluate(list, scope);
      if (inputs.kind !== "array") {
        const reason = `\`map\` cannot take ${describe(inputs)}`;
        throw evalError(place, reason, "give it an array or a range");
      }
      const make = (item: Value) => withSpan(call(mapping, item, scope, isLazy), undefined);
      return this.budget.list(inputs, make, isLazy, place);
    };
  }

  array(items: readonly Item[]): Compute {
    return (scope, isLazy) => splice(items.map((item) => this.keep(item, scope, isLazy)));
  }

  object(variables: readonly Member[], members: readonly Member[]): Compute {
    const compute = (outer: Scope, isLazy: boolean): Value => {
      const bindings = variables.length > 0 ? new Map<string, Value>() : undefined;
      const scope: Scope = bindings ? (name) => bindings.get(name) ?? outer(name) : outer;
      for (const variable of variables) bindings?.set(variable.key, this.keep(variable, scope));
      const values = new Map<string, Value>();
      for (const member of members) {
        const { size } = values;
        values.set(member.key, this.keep(member, scope, isLazy));
        if (values.size > size) continue;
        // Start again eagerly: an overwritten lazy value would never be evaluated, which would hide its errors.
        if (isLazy) return compute(outer, false);
        member.span.source.lose("duplicate-key", member.span);
      }
      return tableOf(values);
    };
    return compute;
  }

  use(name: Expression, changes: Expression | undefined): Compute {
    const { presetsInUse } = this;
    return (scope, _, place) => {
      const text = textOf(evaluate(name, scope), place);
      const preset = this.presets.get(text);
      if (!preset) {
        const reason = `the preset ${JSON.stringify(text.slice(0, 80))} is not defined yet`;
        throw evalError(place, reason, 'put @preset "name" { … } above its first use');
      }
      if (presetsInUse.has(preset))
        throw evalError(place, "this preset comes to use itself", "break the cycle");
      presetsInUse.add(preset);
      const base = evaluate(preset, scope);
      presetsInUse.delete(preset);
      const own = changes && evaluate(changes, scope);
      return base.kind === "object" && own?.kind === "object"
        ? tableOf(new Map([...base.members, ...own.members]))
        : base;
    };
  }
}

function evaluate(expression: Expression, scope: Scope, isLazy = false): Value {
  if (expression.kind !== "pending") return expression;
  const { place } = expression;
  if ("compute" in expression)
    return place.source.nested(() => expression.compute(scope, isLazy, place), place);
  const bound = scope(expression.word);
  if (!bound && expression.word === "null") {
    const message = 'JSSON has no null, so this word is the string "null"';
    place.source.lose("ambiguous-scalar", place, message);
  }
  return bound ?? scalar("string", expression.word);
}

export function call(mapping: Mapping, argument: Value, scope: Scope, isLazy: boolean): Value {
  const inner: Scope = (name) => (name === mapping.parameter ? argument : scope(name));
  return evaluate(mapping.body, inner, isLazy);
}

function memberOf(value: Value, name: string, place: Span): Value {
  const member = value.kind === "object" ? (value.members.get(name) ?? value.onlyCell) : undefined;
  if (member) return member;
  const hint =
    value.kind === "object"
      ? `it has ${[...value.members.keys()].slice(0, 20).join(", ") || "none"}`
      : "if it is meant as text, put it in double quotes";
  throw evalError(place, `${describe(value)} has no member \`${name}\``, hint);
}
