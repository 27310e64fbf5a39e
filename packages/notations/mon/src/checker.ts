import type { Span } from "@fsonl/convert/kit";
import {
  arrayOf,
  ENTRY_SIZE,
  errorAt,
  evaluate,
  objectOf,
  type Pattern,
  type Reference,
  type StructType,
  type Table,
  type Type,
  type TypeDefinition,
  type Value,
} from "./values.js";

const BUILT_IN = new Set(["Any", "String", "Number", "Boolean", "Null", "Object", "Array"]);

/** What an error names: the pair with the `::`, or the field inside it that is being checked. */
interface Subject {
  readonly key: string;
  readonly place: Span;
}

/** The result for each container and type, so that copies of a value stay shared. */
const RESULTS = new WeakMap<object, Map<Type, Value>>();

/** Checks a value against its type, and fills in the defaults of structs. */
export function check(value: Value, type: Type, subject: Subject): Value {
  if (value.kind !== "array" && value.kind !== "object") return checkUncached(value, type, subject);
  const content = value.kind === "array" ? value.items : value.members;
  const known = RESULTS.get(content) ?? new Map<Type, Value>();
  const { place } = subject;
  const earlier = known.get(type);
  if (earlier) place.source.spend(earlier.size - value.size, place);
  const result = earlier ?? place.source.nested(() => checkUncached(value, type, subject), place);
  RESULTS.set(content, known.set(type, result));
  return result.span === value.span ? result : { ...result, span: value.span };
}

function checkUncached(value: Value, type: Type, subject: Subject): Value {
  if ("types" in type) return checkPattern(value, type, subject);
  const { name } = type;
  const variantOf = "enum" in value ? value.enum : undefined;
  if (name === "Any") return value;
  const definition = definitionOf(type);
  if (variantOf === definition && (definition || value.kind === name.toLowerCase())) return value;
  if (definition && "fields" in definition && value.kind === "object") {
    return checkStruct(value, definition, name, subject);
  }
  throw typeError(value, subject, `is ${describe(value)}, where \`${name}\` is wanted`);
}

function checkPattern(value: Value, { types, ellipses, place }: Pattern, subject: Subject): Value {
  if (ellipses.length > 1) throw errorAt(place, "a pattern can have only one `...`", "remove one");
  const wanted = `\`${place.source.text.slice(place.start, Math.min(place.end, place.start + 80))}\``;
  if (value.kind !== "array")
    throw typeError(value, subject, `is ${describe(value)}, where ${wanted} is wanted`);
  const { length } = value.items;
  if (ellipses.length > 0 ? length < types.length - 1 : length !== types.length) {
    const count = `${length} ${length === 1 ? "item" : "items"}`;
    throw typeError(value, subject, `has ${count}, which ${wanted} does not allow`);
  }
  const [mark = length] = ellipses;
  if (length < types.length) checkNames(types[mark]);
  const typeAt = (index: number) =>
    types[index < mark ? index : Math.max(mark, types.length - length + index)];
  const items = value.items.map((item, index) => check(item, typeAt(index), subject));
  return items.every((item, index) => item === value.items[index])
    ? value
    : arrayOf(items, value.span);
}

function checkStruct(value: Table, { fields }: StructType, name: string, subject: Subject): Value {
  const members = new Map<string, Value>();
  for (const [key, member] of value.members) {
    const field = fields.get(key);
    if (!field) throw typeError(member, { ...subject, key }, `is no field of \`${name}\``);
    const isAbsent = member.kind === "null" && field.fallback?.kind === "null";
    members.set(key, isAbsent ? member : check(member, field.type, { ...subject, key }));
  }
  for (const [key, { fallback }] of fields) {
    if (members.has(key)) continue;
    if (!fallback)
      throw typeError(value, subject, `lacks the field ${JSON.stringify(key)} of \`${name}\``);
    const filler = evaluate(fallback);
    subject.place.source.spend(key.length + filler.size + ENTRY_SIZE, subject.place);
    members.set(key, filler);
  }
  return objectOf(members, value.span);
}

/** Nothing for a built-in type. */
function definitionOf({ name, module, place }: Reference): TypeDefinition | undefined {
  if (BUILT_IN.has(name)) return undefined;
  const definition = module.findType(name);
  if (definition) return definition;
  const hint = "define it with #struct or #enum, or import it";
  throw errorAt(place, `there is no type ${JSON.stringify(name)}`, hint);
}

/** Checks that the names in a type exist, even though no item uses it. */
function checkNames(type: Type): void {
  if ("types" in type) type.types.forEach(checkNames);
  else definitionOf(type);
}

function describe(value: Value): string {
  if ("enum" in value) return "a value of an enum";
  if (value.kind === "null") return "null";
  return `${value.kind === "array" || value.kind === "object" ? "an" : "a"} ${value.kind}`;
}

function typeError({ span }: Value, { key, place }: Subject, problem: string): Error {
  const reason = `${JSON.stringify(key)} ${problem}`;
  return errorAt(span ?? place, reason, "correct the value, or its type");
}
