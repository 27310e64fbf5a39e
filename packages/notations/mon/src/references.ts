import type { Expression, Reference, Value } from "./values.js";
import { arrayOf, ENTRY_SIZE, errorAt, evaluate, objectOf } from "./values.js";

/** A copy shares its contents with the original, but counts against the budget. */
export function copyOf({ name, module, place }: Reference): Value {
  const target = module.findValue(name);
  const hint = "define it as `&name: value`, or import it";
  if (!target) throw errorAt(place, `there is no anchor ${JSON.stringify(name)}`, hint);
  const value = evaluate(target);
  place.source.spend(value.size, place);
  return value;
}

export function variantOf({ name, module, place }: Reference, text: string): Value {
  const type = module.findType(name);
  if (!type || !("variants" in type)) {
    const hint = `define it as \`${name}: #enum { … }\`, or import it`;
    throw errorAt(place, `there is no enum \`${name}\``, hint);
  }
  if (!type.variants.has(text)) {
    const hint = `its variants are ${[...type.variants].slice(0, 20).join(", ") || "none"}`;
    throw errorAt(place, `the enum \`${name}\` has no variant \`${text}\``, hint);
  }
  return { kind: "string", text, enum: type, size: text.length + 2, span: undefined };
}

/** Evaluates an array. A reference among its entries is a spread. */
export function spreadItems(entries: readonly (Expression | Reference)[]): Value {
  const items: Value[] = [];
  for (const entry of entries) {
    if ("kind" in entry) items.push(evaluate(entry));
    else for (const item of spread(entry, "array").items) items.push(item);
  }
  return arrayOf(items);
}

/** Evaluates an object. `order` has its keys and its spreads as they are written. */
export function spreadPairs(pairs: Map<string, Expression>, order: (string | Reference)[]): Value {
  const members = new Map<string, Value>();
  for (const entry of order) {
    if (typeof entry === "string") members.set(entry, evaluate(pairs.get(entry) as Expression));
    else {
      // A later pair with this key replaces the value, but keeps this position.
      for (const [key, member] of spread(entry, "object").members)
        if (!pairs.has(key) || !members.has(key)) members.set(key, member);
    }
  }
  return objectOf(members);
}

function spread<Kind extends "array" | "object">(target: Reference, kind: Kind) {
  const { name, place } = target;
  const value = copyOf(target);
  if ("text" in value || value.kind !== kind) {
    const reason = `only an ${kind} can be spread into an ${kind}, and ${JSON.stringify(name)} is none`;
    throw errorAt(place, reason, "leave out the `...` to insert it whole");
  }
  const count = "items" in value ? value.items.length : value.members.size;
  place.source.spend(count * ENTRY_SIZE, place);
  return value as Extract<Value, { kind: Kind }>;
}
