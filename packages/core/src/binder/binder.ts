import type { Entry, ExtraFields, RawEntry } from "../entry.js";
import { getMember, setMember, type Value } from "../json/values.js";
import { plural, quote, suggest } from "../wording.js";
import { checkArgument, Misfit } from "./entry-error.js";
import { simpleTypeOf } from "./type-check.js";
import type { Signature } from "./signature.js";

/** Every way in which an entry fails its declaration. Faster paths fall back on this to refuse. */
export function findMisfits(
  raw: RawEntry,
  signature: Signature,
  extraFields: ExtraFields,
): Misfit[] {
  const misfits = Object.entries(raw.named).map(([name, value]) =>
    checkName(name, value, signature, extraFields),
  );
  misfits.push(checkCount(raw, signature));
  for (const [index, value] of raw.positional.entries()) {
    const parameter =
      index < signature.positionalCount ? signature.parameters[index] : signature.variadic;
    if (parameter) misfits.push(checkArgument(parameter, value, index));
  }
  for (const [name, each] of signature.named) {
    const value = getMember(raw.named, name);
    if (value !== undefined) misfits.push(checkArgument(each, value, name));
    else if (!each.parameter.optional) {
      misfits.push(
        new Misfit(`the argument \`${name}\` is missing`, { part: "end" }, `add \`${name}=…\``),
      );
    }
  }
  return misfits.filter((misfit) => misfit !== undefined);
}

/** Binds an entry that has no misfits. */
export function bindEntry(raw: RawEntry, signature: Signature, extraFields: ExtraFields): Entry {
  const entry: Entry = { type: raw.type };
  for (const { parameter, index } of signature.parameters) {
    const { name, kind } = parameter;
    let value =
      kind === "named" ? (getMember(raw.named, name) as Value | undefined) : raw.positional[index];
    if (kind === "variadic") value = raw.positional.slice(index);
    if (value === undefined) value = copyDefault(parameter.default);
    if (value !== undefined) setMember(entry, name, value);
  }
  if (extraFields !== "preserve") return entry;
  for (const [name, value] of Object.entries(raw.named)) {
    if (!signature.named.has(name)) setMember(entry, name, value);
  }
  return entry;
}

export function copyDefault(value: Value | undefined): Value | undefined {
  return typeof value === "object" ? structuredClone(value) : value;
}

function checkName(
  name: string,
  value: Value,
  { declaration, named }: Signature,
  extraFields: ExtraFields,
): Misfit | undefined {
  if (named.has(name) || extraFields === "strip") return undefined;
  const culprit = { part: "name", argument: name } as const;
  if (name === "type" || declaration.parameters.some((parameter) => parameter.name === name)) {
    return new Misfit(
      `\`${name}\` cannot be given by name`,
      culprit,
      `it is positional: drop \`${name}=\``,
    );
  }
  if (extraFields === "preserve") return undefined;
  return new Misfit(
    `\`${declaration.name}\` has no parameter ${quote(name)}`,
    culprit,
    suggest(name, named.keys()) ??
      `to allow it, add \`--${name}?: ${simpleTypeOf(value)}\` after the directive's last parameter`,
  );
}

function checkCount(
  { type, positional, named }: RawEntry,
  signature: Signature,
): Misfit | undefined {
  const { positionalCount, variadic, parameters } = signature;
  if (positional.length < positionalCount) {
    const { name } = parameters[positional.length].parameter;
    const hint = Object.hasOwn(named, name) ? "it cannot be given by name" : undefined;
    return new Misfit(`the positional argument \`${name}\` is missing`, { part: "end" }, hint);
  }
  if (positional.length === positionalCount || variadic) return undefined;
  const following = parameters[positionalCount]?.parameter.name;
  return new Misfit(
    `\`${type}\` takes ${plural(positionalCount, "positional argument")}, but this has ${positional.length}`,
    { part: "value", argument: positionalCount, path: [] },
    following && `did you mean \`${following}=…\`?`,
  );
}
