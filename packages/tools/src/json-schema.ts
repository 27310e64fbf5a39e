import { type Declaration, type Field, type Parameter, Schema, type Type } from "@fsonl/core";
import { membersOf } from "@fsonl/core/internal";

type JsonSchema = boolean | Record<string, unknown>;

/** A JSON Schema (2020-12) that accepts exactly the entries that `parse` can give under a `Schema`. */
export function toJsonSchema(source: Iterable<Declaration> | string): string {
  const declarations = typeof source === "string" ? Schema.fromFsonl(source) : source;
  const entries = [...declarations].map(({ name, parameters }) => {
    return { title: name, ...closedObject(parameters.map(fieldOf), { type: { const: name } }) };
  });
  const schema = {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    ...(entries.length > 0 ? { oneOf: entries } : { not: {} }),
  };
  return `${JSON.stringify(schema, null, 2)}\n`;
}

/** What a parameter is in a parsed entry, where a default is always filled in. */
export function fieldOf({ name, type, optional, default: fallback }: Parameter): Field {
  return { name, type, optional: optional && fallback === undefined };
}

function closedObject(fields: readonly Field[], fixed: Record<string, JsonSchema> = {}) {
  const required = fields.filter((field) => !field.optional).map((field) => field.name);
  const members = fields.map(({ name, type }) => [name, convertType(type)]);
  return {
    type: "object",
    properties: { ...fixed, ...Object.fromEntries(members) },
    required: [...Object.keys(fixed), ...required],
    additionalProperties: false,
  };
}

function convertType(type: Type): JsonSchema {
  const members = membersOf(type).map((member): JsonSchema => {
    if (member === "any") return true;
    if (typeof member === "string") return { type: member === "bool" ? "boolean" : member };
    return "array" in member
      ? { type: "array", items: convertType(member.array) }
      : closedObject(member.object);
  });
  return members.length === 1 ? members[0] : { anyOf: members };
}
