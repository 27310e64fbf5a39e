import { Checker } from "./checker.js";
import {
  arrayOf,
  ENTRY_SIZE,
  type Expression,
  objectOf,
  type PendingExpression,
  type Reference,
  type Value,
} from "./syntax.js";

/** Evaluates expressions. A copy shares its contents with the original, but counts against the budget. */
export class Evaluator {
  /** Whether any value is an enum's. */
  hasVariants = false;
  private readonly checker = new Checker((fallback) => this.evaluate(fallback));

  evaluate(expression: Expression): Value {
    if (expression.kind !== "pending") return expression;
    const { place, result } = expression;
    if (result === "busy")
      throw place.source.error("this value needs itself", "break the cycle", place);
    if (result) return result;
    expression.result = "busy";
    const value = place.source.nested(() => this.compute(expression), place);
    expression.result =
      value.span === expression.span ? value : { ...value, span: expression.span };
    return expression.result;
  }

  private compute(pending: PendingExpression): Value {
    switch (pending.form) {
      case "alias":
        return this.copy(pending.target);
      case "variant":
        return this.variant(pending.type, pending.variant);
      case "checked":
        return this.checker.check(this.evaluate(pending.value), pending.type, {
          key: pending.key,
          place: pending.place,
        });
      case "array":
        return this.array(pending);
      case "object":
        return this.object(pending);
    }
  }

  private copy({ name, module, place }: Reference): Value {
    const target = module.findValue(name);
    if (!target) {
      const hint = `define it as \`&name: value\`, or import it`;
      throw place.source.error(`there is no anchor ${JSON.stringify(name)}`, hint, place);
    }
    const value = this.evaluate(target);
    place.source.spend(value.size, place);
    return value;
  }

  private variant({ name, module, place }: Reference, text: string): Value {
    const type = module.findType(name);
    if (!type || !("variants" in type)) {
      const hint = `define it as \`${name}: #enum { … }\`, or import it`;
      throw place.source.error(`there is no enum \`${name}\``, hint, place);
    }
    if (!type.variants.has(text)) {
      const hint = `its variants are ${[...type.variants].slice(0, 20).join(", ") || "none"}`;
      throw place.source.error(`the enum \`${name}\` has no variant \`${text}\``, hint, place);
    }
    this.hasVariants = true;
    return { kind: "string", text, enum: type, size: text.length + 2, span: undefined };
  }

  private array({ items, spreads, span }: PendingExpression & { form: "array" }): Value {
    const own = items.map((item) => this.evaluate(item));
    const runs: (readonly Value[])[] = [];
    let from = 0;
    for (const spread of spreads) {
      const value = this.copy(spread);
      if (value.kind !== "array") throw spreadError(spread, "an array");
      spread.place.source.spend(value.items.length * ENTRY_SIZE, spread.place);
      runs.push(own.slice(from, spread.index), value.items);
      from = spread.index;
    }
    const all: Value[] = [];
    for (const run of [...runs, own.slice(from)]) for (const item of run) all.push(item);
    return arrayOf(all, span);
  }

  private object({ pairs, spreads, span }: PendingExpression & { form: "object" }): Value {
    const members = new Map<string, Value>();
    let [next, index] = [0, 0];
    const spreadUpTo = (position: number) => {
      for (; next < spreads.length && spreads[next].index <= position; next++) {
        const value = this.copy(spreads[next]);
        if (value.kind !== "object") throw spreadError(spreads[next], "an object");
        const { place } = spreads[next];
        place.source.spend(value.members.size * ENTRY_SIZE, place);
        // A later pair with this key replaces the value, but keeps this position.
        for (const [key, member] of value.members) {
          if (!pairs.has(key) || !members.has(key)) members.set(key, member);
        }
      }
    };
    for (const [key, value] of pairs) {
      spreadUpTo(index++);
      members.set(key, this.evaluate(value));
    }
    spreadUpTo(index);
    return objectOf(members, span);
  }
}

function spreadError({ name, place }: Reference, kind: string): Error {
  const reason = `only ${kind} can be spread into ${kind}, and ${JSON.stringify(name)} is none`;
  return place.source.error(reason, "leave out the `...` to insert it whole", place);
}
