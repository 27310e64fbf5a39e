import { isName } from "../bytes/ascii.js";
import { membersOf, type Type } from "../declarations/declaration.js";
import { formatType } from "../declarations/format.js";
import { formatPath, type Path } from "../json/path.js";
import { Kind } from "../json/token.js";
import { describeValue, getMember, jsonOf, kindOf } from "../json/values.js";
import { type Advice, guess, quote } from "../wording.js";
import type { ObjectRule, Rule } from "./rule.js";

/** Why a value does not have a type. The message is built only if the mismatch is reported. */
interface TypeMismatch {
  /** From the value that was checked to the wrong one inside it. */
  readonly path: (string | number)[];
  /** Set if the object at `path` has this key, which its type does not allow. */
  readonly key?: string;
  readonly explain: (subject: string) => Advice & { reason: string };
}

/** Why a value does not have a type, if it does not. `subject` is the value's name in the message. */
export function checkType(rule: Rule, value: unknown, subject: Path) {
  const mismatch = findMismatch(rule, value);
  if (!mismatch) return undefined;
  const { path, key, explain } = mismatch;
  return { ...explain(quote(formatPath([...subject, ...path]).slice(1))), path, key };
}

/** Each member of a union is tried at most once. */
function findMismatch(rule: Rule, given: unknown): TypeMismatch | undefined {
  const value = jsonOf(given);
  const kind = kindOf(value);
  if (rule.kinds === Kind.All || rule.kinds & kind) return undefined;
  if (kind === Kind.Array && rule.arrays.length > 0) {
    return tryEach(rule.arrays, (items) => findInItems(items, value as unknown[]));
  }
  if (kind === Kind.Object && rule.objects.length > 0) {
    return tryEach(rule.objects, (object) => findInFields(object, value as object));
  }
  return { path: [], explain: (subject) => explainKind(subject, rule, value) };
}

/** Nothing if a member fits; otherwise the mismatch of the member that got furthest. */
function tryEach<T>(members: readonly T[], find: (member: T) => TypeMismatch | undefined) {
  let deepest: TypeMismatch | undefined;
  for (const member of members) {
    const mismatch = find(member);
    if (!mismatch) return undefined;
    if (!deepest || mismatch.path.length > deepest.path.length) deepest = mismatch;
  }
  return deepest;
}

function findInItems(rule: Rule, items: unknown[]): TypeMismatch | undefined {
  for (let index = 0; index < items.length; index++) {
    const mismatch = findMismatch(rule, items[index]);
    mismatch?.path.unshift(index);
    if (mismatch) return mismatch;
  }
  return undefined;
}

function findInFields(rule: ObjectRule, object: object): TypeMismatch | undefined {
  const { fields } = rule;
  let required = 0;
  for (const [key, value] of Object.entries(object)) {
    if (value === undefined) continue;
    const field = fields.get(key);
    if (!field) {
      const explain = (subject: string) => ({
        reason: `${subject} has no field ${quote(key)}`,
        hint: isName(key)
          ? `to allow it, add \`${key}?: ${simpleTypeOf(value)}\` to that object in the directive`
          : "to allow it, give that object the type `any` in the directive",
        ...guess(key, fields.keys()),
      });
      return { path: [], key, explain };
    }
    const mismatch = findMismatch(field.rule, value);
    mismatch?.path.unshift(key);
    if (mismatch) return mismatch;
    if (!field.optional) required++;
  }
  if (required === rule.requiredCount) return undefined;
  const isMissing = ({ name, optional }: { name: string; optional: boolean }) =>
    !optional && getMember(object, name) === undefined;
  const explain = (subject: string) => ({
    reason: `${subject} lacks the field \`${[...fields.values()].find(isMissing)?.name}\``,
  });
  return { path: [], explain };
}

/** A type that accepts the value, to suggest in a hint. */
export function simpleTypeOf(value: unknown): string {
  const types = { string: "string", number: "number", bigint: "number", boolean: "bool" };
  return types[typeof value as keyof typeof types] ?? "any";
}

function explainKind(subject: string, rule: Rule, value: unknown) {
  const reason = `${subject} must be ${describeType(rule.type)}, but this is ${describeValue(value)}`;
  const meantBare =
    typeof value === "string" &&
    ((rule.kinds & Kind.Number && /^-?(0|[1-9]\d*)(\.\d+)?$/.test(value)) ||
      (rule.kinds & Kind.Bool && /^(true|false)$/.test(value)));
  if (!meantBare) return { reason };
  return { reason, hint: `did you mean ${quote(value)}, without quotes?`, fix: () => value };
}

function describeType(type: Type): string {
  const members = membersOf(type).map((member) => {
    if (typeof member === "string") return member === "null" ? member : `a ${member}`;
    return "array" in member ? `an array ${quote(formatType(member))}` : "an object";
  });
  return [...new Set(members)].join(" or ");
}
