import { type Declaration, type Field, Schema, type Type } from "@fsonl/core";
import { membersOf } from "@fsonl/core/internal";

type JsonSchema = boolean | Record<string, unknown>;

/** A JSON Schema (2020-12) that accepts exactly the entries that `parse` can give under a `Schema`. */
export function toJsonSchema(source: Iterable<Declaration> | string): string {
  const declarations = typeof source === "string" ? Schema.fromFsonl(source) : source;
  const entries = [...declarations].map(({ name, parameters }) => {
    const fields = parameters.map((each) => ({
      ...each,
      optional: each.optional && each.default === undefined,
    }));
    return { title: name, ...closedObject(fields, { type: { const: name } }) };
  });
  const schema = {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    ...(entries.length > 0 ? { oneOf: entries } : { not: {} }),
  };
  return `${JSON.stringify(schema, null, 2)}\n`;
}

function closedObject(fields: readonly Field[], fixed: Record<string, JsonSchema> = {}) {
  return {
    type: "object",
    properties: Object.fromEntries([
      ...Object.entries(fixed),
      ...fields.map(({ name, type }) => [name, convertType(type)]),
    ]),
    required: [
      ...Object.keys(fixed),
      ...fields.filter((field) => !field.optional).map((field) => field.name),
    ],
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
