import type { Value } from "../json/values.js";
import { plural } from "../wording.js";
import { type Declaration, membersOf, type Parameter, type Type } from "./declaration.js";
import { formatParameter } from "./format.js";

/** How the file's declaration departs from the given one, or nothing if they agree. */
export function findDisagreement(inFile: Declaration, given: Declaration): string | undefined {
  if (inFile.parameters.length !== given.parameters.length) {
    const count = plural(inFile.parameters.length, "parameter");
    return `the file has ${count} where the given schema has ${given.parameters.length}`;
  }
  for (const [index, parameter] of inFile.parameters.entries()) {
    const other = given.parameters[index];
    if (fingerprint(parameter) === fingerprint(other)) continue;
    return `the file has \`${formatParameter(parameter)}\` where the given schema has \`${formatParameter(other)}\``;
  }
  return undefined;
}

/** Equal for parameters that differ only in the order of members or the spelling of numbers. */
function fingerprint({ name, kind, optional, type, default: value }: Parameter): string {
  return [name, kind, optional, typeKey(type), valueKey(value)].join(" ");
}

function typeKey(type: Type): string {
  const keys = membersOf(type).map((member) => {
    if (typeof member === "string") return member;
    if ("array" in member) return `[${typeKey(member.array)}]`;
    const fields = member.object.map(
      (field) => `${field.name}${field.optional ? "?" : ""}:${typeKey(field.type)}`,
    );
    return `{${fields.sort()}}`;
  });
  return [...new Set(keys)].sort().join("|");
}

function valueKey(value: Value | undefined): string {
  if (typeof value === "bigint" || Number.isInteger(value)) {
    return BigInt(value as number).toString();
  }
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(valueKey)}]`;
  const members = Object.keys(value).map((key) => `${JSON.stringify(key)}:${valueKey(value[key])}`);
  return `{${members.sort()}}`;
}
