import type { Value } from "../json/values.js";

/** The type of a parameter or field. */
export type Type =
  | "string"
  | "number"
  | "bool"
  | "null"
  | "any"
  | { readonly array: Type }
  | { readonly union: readonly Type[] }
  | { readonly object: readonly Field[] };

/** A member of an object type. */
export interface Field {
  readonly name: string;
  readonly type: Type;
  readonly optional: boolean;
}

/** One parameter of a declaration. One with a default counts as optional. */
export interface Parameter extends Field {
  readonly kind: "positional" | "variadic" | "named";
  readonly default?: Value;
  /** @internal The default as typed, with all its digits. */
  readonly defaultText?: string;
}

/** What one `@schema` directive says. */
export interface Declaration {
  readonly name: string;
  readonly parameters: readonly Parameter[];
}

/** The key that holds a bound entry's type, and so cannot name a parameter. */
export const TYPE_KEY = "type";

export const NAME_RULE =
  "a name has ASCII letters, digits and `_`, and does not start with a digit";

/** The members of a union, with nested unions flattened. Any other type is its own only member. */
export function membersOf(type: Type): Exclude<Type, { union: unknown }>[] {
  return typeof type === "object" && "union" in type ? type.union.flatMap(membersOf) : [type];
}
