import {
  arrayOf,
  ENTRY_SIZE,
  type Expression,
  errorAt,
  evaluate,
  objectOf,
  type Reference,
  type Spread,
  type Value,
} from "./values.js";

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

export function spreadItems(items: readonly Expression[], spreads: readonly Spread[]): Value {
  const own = items.map(evaluate);
  const runs: (readonly Value[])[] = [];
  let from = 0;
  for (const spread of spreads) {
    const value = copyOf(spread);
    if (value.kind !== "array") throw spreadError(spread, "an array");
    spread.place.source.spend(value.items.length * ENTRY_SIZE, spread.place);
    runs.push(own.slice(from, spread.index), value.items);
    from = spread.index;
  }
  const all: Value[] = [];
  for (const run of [...runs, own.slice(from)]) for (const item of run) all.push(item);
  return arrayOf(all);
}

export function spreadPairs(pairs: Map<string, Expression>, spreads: readonly Spread[]): Value {
  const members = new Map<string, Value>();
  let [next, index] = [0, 0];
  const spreadUpTo = (position: number) => {
    for (; next < spreads.length && spreads[next].index <= position; next++) {
      const value = copyOf(spreads[next]);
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
    members.set(key, evaluate(value));
  }
  spreadUpTo(index);
  return objectOf(members);
}

function spreadError({ name, place }: Reference, kind: string): Error {
  const reason = `only ${kind} can be spread into ${kind}, and ${JSON.stringify(name)} is none`;
  return errorAt(place, reason, "leave out the `...` to insert it whole");
}
