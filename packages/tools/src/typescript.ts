import { type Declaration, type Field, Schema, type Type } from "@fsonl/core";
import { membersOf } from "@fsonl/core/internal";
import { fieldOf } from "./json-schema.js";

const PRIMITIVES = {
  string: "string",
  number: "number | bigint",
  bool: "boolean",
  null: "null",
  any: "Value",
};

const VALUE =
  "export type Value = null | boolean | number | bigint | string | Value[] | { [key: string]: Value };\n";

/** TypeScript types for the entries that `parse` gives under a `Schema`. */
export function toTypeScript(schema: Iterable<Declaration> | string): string {
  const declarations = [...(typeof schema === "string" ? Schema.fromFsonl(schema) : schema)];
  const taken = new Set(["Entry"]);
  const names = declarations.map(({ name }) => {
    const words = name.replace(/(?:^|_+)([a-z\d]?)/gi, (_, letter: string) => letter.toUpperCase());
    // The suffix keeps a type called `record` or `error` from hiding a global.
    const base = `${/^\d/.test(words) ? "_" : ""}${words}Entry`;
    let unique = base;
    for (let count = 2; taken.has(unique); count++) unique = `${base}${count}`;
    taken.add(unique);
    return unique;
  });
  const interfaces = declarations.map(({ name, parameters }, index) => {
    const fields = parameters.map((each) => `  ${formatField(fieldOf(each))};\n`);
    return `export interface ${names[index]} {\n  type: "${name}";\n${fields.join("")}}\n`;
  });
  const union = `export type Entry = ${names.join(" | ") || "never"};\n`;
  return [VALUE, ...interfaces, union].join("\n");
}

function formatField({ name, optional, type }: Field): string {
  return `${name}${optional ? "?" : ""}: ${formatType(type)}`;
}

function formatType(type: Type): string {
  const members = membersOf(type).map((member) => {
    if (typeof member === "string") return PRIMITIVES[member];
    if ("object" in member) {
      return member.object.length === 0
        ? "Record<string, never>"
        : `{ ${member.object.map(formatField).join("; ")} }`;
    }
    const isUnion = member.array === "number" || membersOf(member.array).length > 1;
    return isUnion ? `(${formatType(member.array)})[]` : `${formatType(member.array)}[]`;
  });
  return members.join(" | ");
}
