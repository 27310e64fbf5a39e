import { readSeries, type Source } from "@fsonl/convert/kit";
import { readName } from "./lexer.js";

export interface Schema {
  readonly kind: "schema";
  readonly fields: readonly { readonly name: string; readonly binding: Binding }[];
  /** The total length of the field names, which each tuple adds to the output. */
  readonly size: number;
}

/** What a slot may hold. */
export type Binding =
  | { readonly kind: "any" | "int" | "float" | "bool" | "str" }
  | { readonly kind: "array"; readonly item: Binding }
  | { readonly kind: "map"; readonly key: Binding["kind"]; readonly value: Binding }
  | Schema;

export const ANY: Binding = { kind: "any" };

const HINT = /(?:int|float|bool|str)(?![\w\x80-\uffff])/y;

/** Reads the schema whose `{` is at the cursor. */
export function readSchema(source: Source): Schema {
  const bindings = new Map<string, Binding>();
  readSeries(source, "}", () => {
    const start = source.at;
    const name = readName(source);
    if (bindings.has(name)) {
      throw source.error("this schema has that name already", "rename one", source.span(start));
    }
    bindings.set(name, source.accept("@") ? readBinding(source) : ANY);
  });
  const fields = Array.from(bindings, ([name, binding]) => ({ name, binding }));
  return { kind: "schema", fields, size: [...bindings.keys()].join("").length };
}

function readBinding(source: Source): Binding {
  const next = source.skipGap();
  let binding: Binding;
  if (next === "{") binding = readSchema(source);
  else if (next === "[") binding = source.nested(() => readBrackets(source));
  else {
    const kind = source.match(HINT) as "int" | "float" | "bool" | "str" | undefined;
    if (!kind) throw source.expected("a binding", "write int, float, bool, str, {…} or […]");
    binding = { kind };
  }
  source.accept("?");
  return binding;
}

function readBrackets(source: Source): Binding {
  const start = source.at++;
  const optional = () => (":]".includes(source.skipGap()) ? ANY : readBinding(source));
  const first = optional();
  const isMap = source.accept(":");
  if (isMap && !["any", "str", "int"].includes(first.kind)) {
    throw source.error("a map cannot have such keys", "write `str` or `int`", start + 1);
  }
  const value = isMap && optional();
  source.expect("]", "an array has one binding for all its items");
  return value ? { kind: "map", key: first.kind, value } : { kind: "array", item: first };
}
