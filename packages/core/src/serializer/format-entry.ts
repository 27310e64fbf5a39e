import { checkArgument, undeclaredType, withDeclaration } from "../binder/entry-error.js";
import { Signature } from "../binder/signature.js";
import { isName } from "../bytes/ascii.js";
import { type Declaration, NAME_RULE, TYPE_KEY } from "../declarations/declaration.js";
import { RawEntry } from "../entry.js";
import { SerializeError } from "../errors.js";
import { formatValue } from "../json/format-value.js";
import { describeValue, getMember } from "../json/values.js";
import { TYPE_IS_RESERVED } from "../parser/directive.js";
import type { Schema } from "../schema/schema.js";
import { Hint, quote } from "../wording.js";

interface EntryStyle {
  readonly schema?: Schema;
  readonly allowExtra?: boolean;
  /** Gives an argument's text, from its value and its path in the entry. */
  readonly spell?: (value: unknown, path: (string | number)[]) => string;
}

/** One entry's line, without its ending. */
export function formatEntry(entry: unknown, style: EntryStyle): string {
  const { schema, spell = formatValue } = style;
  const type = typeOf(entry);
  if (entry instanceof RawEntry) {
    const positional = Array.from(entry.positional, (value, index) =>
      spell(value, ["positional", index]),
    );
    const named = presentKeys(entry.named).map(
      (key) => `${checkKey(key)}=${spell(entry.named[key], ["named", key])}`,
    );
    return `${type}(${[...positional, ...named].join(", ")})`;
  }
  const fields = entry as Record<string, unknown>;
  const keys = presentKeys(fields).filter((key) => key !== TYPE_KEY);
  const byName = (key: string) => `${checkKey(key)}=${spell(fields[key], [key])}`;
  if (!schema) return `${type}(${keys.map(byName).join(", ")})`;

  const declaration = schema.get(type);
  if (!declaration) {
    const { reason, hint } = undeclaredType(type, schema.typeNames());
    throw new SerializeError(reason, { hint });
  }
  const declared = new Set(declaration.parameters.map(({ name }) => name));
  const extras = keys.filter((key) => !declared.has(key)).sort();
  if (extras.length > 0 && !style.allowExtra) {
    const hint = Hint.suggest(extras[0], declared) ?? "declare it, or pass --allow-extra";
    throw misfit(`\`${type}\` has no parameter ${quote(extras[0])}`, declaration, hint);
  }
  return `${type}(${[...declaredArguments(fields, declaration, style), ...extras.map(byName)].join(", ")})`;
}

function declaredArguments(fields: object, declaration: Declaration, style: EntryStyle): string[] {
  const { spell = formatValue } = style;
  return Signature.of(declaration).parameters.flatMap((each) => {
    const { name, kind, optional } = each.parameter;
    const value = getMember(fields, name);
    if (value === undefined) {
      if (optional || kind === "variadic") return [];
      throw misfit(`the field \`${name}\` is missing`, declaration);
    }
    const format = (item: unknown, index: number, path: (string | number)[]) => {
      const error = checkArgument(each, item, each.index + index);
      if (error) throw misfit(error.reason, declaration, error.hint);
      return spell(item, path);
    };
    if (kind !== "variadic") return (kind === "named" ? `${name}=` : "") + format(value, 0, [name]);
    if (Array.isArray(value)) return Array.from(value, (item, at) => format(item, at, [name, at]));
    throw misfit(`\`${name}\` must be an array, but this is ${describeValue(value)}`, declaration);
  });
}

function misfit(reason: string, declaration: Declaration, hint?: string): SerializeError {
  return new SerializeError(reason, { hint: withDeclaration(hint, declaration) });
}

/** The type of something that should be an entry. */
export function typeOf(entry: unknown): string {
  const hint = 'an entry looks like {"type": "mv", "src": "a.log"}';
  if (typeof entry !== "object" || entry === null || Array.isArray(entry)) {
    const reason = `an entry must be an object, but this is ${describeValue(entry)}`;
    throw new SerializeError(reason, { hint });
  }
  const { type } = entry as { type?: unknown };
  if (typeof type !== "string") {
    const found = type === undefined ? "it is missing" : `this is ${describeValue(type)}`;
    throw new SerializeError(`\`type\` must be a string, but ${found}`, { hint });
  }
  if (!isName(type)) {
    throw new SerializeError(`the type ${quote(type)} is not a name`, { hint: NAME_RULE });
  }
  return type;
}

function presentKeys(object: Record<string, unknown>): string[] {
  return Object.keys(object).filter((key) => object[key] !== undefined);
}

function checkKey(key: string): string {
  if (key === TYPE_KEY) {
    throw new SerializeError(TYPE_IS_RESERVED, { hint: "give the argument another name" });
  }
  if (!isName(key)) {
    throw new SerializeError(`the key ${quote(key)} is not a name`, { hint: NAME_RULE });
  }
  return key;
}
