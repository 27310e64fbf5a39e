import type { Span } from "@fsonl/convert/kit";
import type { Budget } from "./budget.js";
import { Generators } from "./generators.js";
import { apply, isTrue, textOf } from "./operators.js";
import { rangeOf } from "./ranges.js";
import { rowOf, spreadRow } from "./rows.js";
import type { Expression, Form, Insertion, Item, Mapping, Members, Template } from "./syntax.js";
import {
  concatenate,
  describe,
  evalError,
  type List,
  listOf,
  type Scope,
  scalar,
  splice,
  tableOf,
  type Value,
  withSpan,
} from "./values.js";

type PendingExpression<Name = Form["form"]> = Extract<Expression, { form: Name }>;

/**
 * Evaluates expressions. `isLazy` says that only the output will read a value, and only once, so
 * its maps and templates can make their items while they are written.
 */
export class Evaluator {
  /** The presets of the current file. */
  presets = new Map<string, Expression>();
  private readonly presetsInUse = new Set<Expression>();
  private readonly generators = new Generators();

  constructor(private readonly budget: Budget) {}

  /** Evaluates a member or an item, and charges it to the budget. */
  keep({ value, span }: Item, scope: Scope, isLazy = false): Value {
    const before = this.budget.left;
    return withSpan(this.budget.keep(this.evaluate(value, scope, isLazy), before, span), span);
  }

  private evaluate(expression: Expression, scope: Scope, isLazy = false): Value {
    if (expression.kind !== "pending") return expression;
    const { place } = expression;
    if (expression.form !== "word")
      return place.source.nested(() => this.compute(expression, scope, isLazy), place);
    const bound = scope(expression.name);
    if (!bound && expression.name === "null") {
      place.source.lose(
        "ambiguous-scalar",
        place,
        'JSSON has no null, so this word is the string "null"',
      );
    }
    return bound ?? scalar("string", expression.name);
  }

  private compute(
    pending: Exclude<PendingExpression, { form: "word" }>,
    scope: Scope,
    isLazy: boolean,
  ): Value {
    const { place } = pending;
    switch (pending.form) {
      case "octal":
        place.source.lose(
          "ambiguous-scalar",
          place,
          "an integer with a leading zero is read as octal",
        );
        return pending.value;
      case "text":
        return this.text(pending.parts, scope, place);
      case "path":
        return pending.names.reduce(
          (value, name) => memberOf(value, name, place),
          this.evaluate(pending.from, scope),
        );
      case "operations":
        return this.operations(pending, scope);
      case "choice":
        return this.evaluate(
          isTrue(this.evaluate(pending.test, scope)) ? pending.yes : pending.no,
          scope,
          isLazy,
        );
      case "range": {
        const [from, to] = [this.evaluate(pending.from, scope), this.evaluate(pending.to, scope)];
        return rangeOf(from, to, pending.step && this.evaluate(pending.step, scope), place);
      }
      case "map":
        return this.map(pending, scope, isLazy);
      case "array":
        return splice(pending.items.map((item) => this.keep(item, scope, isLazy)));
      case "object":
        return this.object(pending, scope, isLazy);
      case "template":
        return this.template(pending, scope, isLazy, place);
      case "use":
        return this.use(pending, scope);
      case "generator":
        return this.generators.generate(pending.name, pending.values, place);
    }
  }

  private text(parts: readonly (string | Insertion)[], scope: Scope, place: Span): Value {
    const before = this.budget.left;
    let text = "";
    for (const part of parts) {
      if (typeof part === "string") text += part;
      else if (isUnbound(part.value, scope)) text += part.typed;
      else text += textOf(this.evaluate(part.value, scope), place);
      this.budget.charge(text.length, before, place);
    }
    return scalar("string", text);
  }

  private operations({ first, rest }: PendingExpression<"operations">, scope: Scope): Value {
    const before = this.budget.left;
    let value = this.evaluate(first, scope);
    for (const { operator, right, place } of rest) {
      value = apply(operator, value, this.evaluate(right, scope), place);
      if (value.kind === "string") this.budget.charge(value.size, before, place);
    }
    return value;
  }

  private map(
    { list, mapping, place }: PendingExpression<"map">,
    scope: Scope,
    isLazy: boolean,
  ): List {
    const inputs = this.evaluate(list, scope);
    if (inputs.kind !== "array") {
      throw evalError(
        place,
        `\`map\` cannot take ${describe(inputs)}`,
        "give it an array or a range",
      );
    }
    const make = (item: Value) => withSpan(this.call(mapping, item, scope, isLazy), undefined);
    return this.budget.list(inputs.items, inputs.count, make, isLazy, place);
  }

  private call(
    { parameter, body }: Mapping,
    argument: Value,
    scope: Scope,
    isLazy: boolean,
  ): Value {
    return this.evaluate(body, (name) => (name === parameter ? argument : scope(name)), isLazy);
  }

  private object({ variables, members }: Members, outer: Scope, isLazy: boolean): Value {
    const bindings = variables.length > 0 ? new Map<string, Value>() : undefined;
    const scope: Scope = bindings ? (name) => bindings.get(name) ?? outer(name) : outer;
    for (const variable of variables) bindings?.set(variable.key, this.keep(variable, scope));
    const values = new Map<string, Value>();
    for (const member of members) {
      const { size } = values;
      values.set(member.key, this.keep(member, scope, isLazy));
      if (values.size > size) continue;
      // Start again eagerly: an overwritten lazy value would never be evaluated, which would hide its errors.
      if (isLazy) return this.object({ variables, members }, outer, false);
      member.span.source.lose("duplicate-key", member.span);
    }
    return tableOf(values);
  }

  private template(
    { columns, mapping, rows }: Template,
    scope: Scope,
    isLazy: boolean,
    place: Span,
  ): List {
    const takesCell = columns.length === 1 && columns[0] === mapping?.parameter;
    // Most rows do not expand, so runs of them share one list.
    let plain: Value[] = [];
    const lists: List[] = [];
    for (const { cells, span } of rows) {
      const before = this.budget.left;
      const values = cells.map((cell) => this.keep(cell, scope));
      const make = (cells: readonly Value[]) => {
        const row = takesCell ? cells[0] : rowOf(columns, cells, span);
        return mapping ? withSpan(this.call(mapping, row, scope, isLazy), span) : row;
      };
      const spread = spreadRow(values, span);
      if (spread) {
        lists.push(listOf(plain), this.budget.list(spread.rows, spread.count, make, isLazy, place));
        plain = [];
      } else {
        plain.push(this.budget.keep(make(values), before, span));
      }
    }
    return concatenate([...lists, listOf(plain)]);
  }

  private use({ name, changes, place }: PendingExpression<"use">, scope: Scope): Value {
    const { presetsInUse } = this;
    const text = textOf(this.evaluate(name, scope), place);
    const preset = this.presets.get(text);
    if (!preset) {
      const hint = 'put @preset "name" { … } above its first use';
      throw evalError(
        place,
        `the preset ${JSON.stringify(text.slice(0, 80))} is not defined yet`,
        hint,
      );
    }
    if (presetsInUse.has(preset))
      throw evalError(place, "this preset comes to use itself", "break the cycle");
    presetsInUse.add(preset);
    const base = this.evaluate(preset, scope);
    presetsInUse.delete(preset);
    const own = changes && this.evaluate(changes, scope);
    return base.kind === "object" && own?.kind === "object"
      ? tableOf(new Map([...base.members, ...own.members]))
      : base;
  }
}

function isUnbound(expression: Expression, scope: Scope): boolean {
  return expression.kind === "pending" && expression.form === "word" && !scope(expression.name);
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
