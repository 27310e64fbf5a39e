import type { Entry, ExtraFields, RawEntry } from "../entry.js";
import { getMember, setMember, type Value } from "../json/values.js";
import { guess, plural, quote } from "../wording.js";
import { checkArgument, type EntryError } from "./entry-error.js";
import type { Signature } from "./signature.js";
import { simpleTypeOf } from "./type-check.js";

/** Every way in which an entry fails its declaration. The fast paths leave all errors to this. */
export function findEntryErrors(
  raw: RawEntry,
  signature: Signature,
  extraFields: ExtraFields,
): EntryError[] {
  const errors = Object.entries(raw.named).map(([name, value]) =>
    checkName(name, value, signature, extraFields),
  );
  errors.push(checkCount(raw, signature));
  for (const [index, value] of raw.positional.entries()) {
    const parameter =
      index < signature.positionalCount ? signature.parameters[index] : signature.variadic;
    if (parameter) errors.push(checkArgument(parameter, value, index));
  }
  for (const [name, each] of signature.named) {
    const value = getMember(raw.named, name);
    if (value !== undefined) errors.push(checkArgument(each, value, name));
    else if (!each.parameter.optional) {
      const reason = `the argument \`${name}\` is missing`;
      errors.push({ reason, where: { part: "end" }, hint: `add \`${name}=…\`` });
    }
  }
  return errors.filter((error) => error !== undefined);
}

/** Binds an entry that `findEntryErrors` accepts. */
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
): EntryError | undefined {
  if (named.has(name) || extraFields === "strip") return undefined;
  const where = { part: "name", argument: name } as const;
  if (name === "type" || declaration.parameters.some((parameter) => parameter.name === name)) {
    const hint = `it is positional: drop \`${name}=\``;
    return { reason: `\`${name}\` cannot be given by name`, where, hint };
  }
  if (extraFields === "preserve") return undefined;
  const hint = `to allow it, add \`--${name}?: ${simpleTypeOf(value)}\` after the directive's last parameter`;
  const advice = guess(name, named.keys()) ?? { hint };
  return { reason: `\`${declaration.name}\` has no parameter ${quote(name)}`, where, ...advice };
}

function checkCount(
  { type, positional, named }: RawEntry,
  signature: Signature,
): EntryError | undefined {
  const { positionalCount, variadic, parameters } = signature;
  if (positional.length < positionalCount) {
    const { name } = parameters[positional.length].parameter;
    const hint = Object.hasOwn(named, name) ? "it cannot be given by name" : undefined;
    return {
      reason: `the positional argument \`${name}\` is missing`,
      where: { part: "end" },
      hint,
    };
  }
  if (positional.length === positionalCount || variadic) return undefined;
  const following = parameters[positionalCount]?.parameter.name;
  return {
    reason: `\`${type}\` takes ${plural(positionalCount, "positional argument")}, but this has ${positional.length}`,
    where: { part: "value", argument: positionalCount, path: [] },
    hint: following && `did you mean \`${following}=…\`?`,
    fix: following ? (marked) => `${following}=${marked}` : undefined,
  };
}
