import { FsonlError, SchemaError } from "../errors.js";
import type { Value } from "../json/values.js";
import { formatDirective } from "../serializer/directive.js";
import { formatValue } from "../serializer/value.js";
import { quote } from "../wording.js";
import { isName, NAME_RULE, type Parameter, type Type } from "./declaration.js";
import { Schema, type TypedSchema } from "./schema.js";

type Role = "plain" | "named" | "optional" | "defaulted" | "variadic";

/** A type in the making, whose values are `T`, and the role that it has as a parameter. */
interface Spec<T = unknown, R extends Role = Role> {
  readonly type: Type;
  readonly role: R;
  readonly fallback?: T;
}

type Specs<R extends Role = Role> = Record<string, Spec<unknown, R>>;
type ValueOf<S> = S extends Spec<infer T> ? T : never;
type Flat<T> = { [K in keyof T]: T[K] } & {};

/** The object with these members, where those with a role in `Absent` may be left out. */
type Members<S extends Specs, Absent extends Role> = Flat<
  { [K in keyof S as S[K]["role"] extends Absent ? never : K]: ValueOf<S[K]> } & {
    [K in keyof S as S[K]["role"] extends Absent ? K : never]?: ValueOf<S[K]>;
  }
>;

type Entries<D extends Record<string, Specs>, Absent extends Role> = {
  [N in keyof D & string]: Flat<{ type: N } & Members<D[N], Absent>>;
}[keyof D & string];

/** The vocabulary of `defineSchema`. A type on its own is a positional parameter. */
interface Builder {
  readonly string: Spec<string, "plain">;
  /** A whole number beyond `Number.MAX_SAFE_INTEGER` is read as a `bigint`. */
  readonly number: Spec<number | bigint, "plain">;
  readonly bool: Spec<boolean, "plain">;
  readonly null: Spec<null, "plain">;
  readonly any: Spec<Value, "plain">;
  array<T>(item: Spec<T, "plain">): Spec<T[], "plain">;
  union<M extends [Spec<unknown, "plain">, ...Spec<unknown, "plain">[]]>(
    ...members: M
  ): Spec<ValueOf<M[number]>, "plain">;
  object<S extends Specs<"plain" | "optional">>(
    fields: S,
  ): Spec<keyof S extends never ? Record<string, never> : Members<S, "optional">, "plain">;
  /** `*name: T[]`, from the type of one argument. */
  variadic<T>(item: Spec<T, "plain">): Spec<T[], "variadic">;
  /** `--name: T`. */
  named<T>(type: Spec<T, "plain">): Spec<T, "named">;
  /** `--name?: T`, or an optional field of an object. */
  optional<T>(type: Spec<T, "plain">): Spec<T, "optional">;
  /** `--name: T = value`. */
  default<T>(type: Spec<T, "plain">, value: NoInfer<T>): Spec<T, "defaulted">;
}

const plain = <T>(type: Type): Spec<T, "plain"> => ({ type, role: "plain" });

const builder: Builder = {
  string: plain("string"),
  number: plain("number"),
  bool: plain("bool"),
  null: plain("null"),
  any: plain("any"),
  array: (item) => plain({ array: item.type }),
  union: (...members) => plain({ union: members.map((member) => member.type) }),
  object: (fields) => plain({ object: Object.entries(fields).map(toParameter) }),
  variadic: (item) => ({ type: { array: item.type }, role: "variadic" }),
  named: ({ type }) => ({ type, role: "named" }),
  optional: ({ type }) => ({ type, role: "optional" }),
  default: ({ type }, fallback) => ({ type, role: "defaulted", fallback }),
};

/** Declares types in code, so that the compiler knows the entries that are read and written. */
export function defineSchema<D extends Record<string, Specs>>(
  define: (t: Builder) => D,
): TypedSchema<Entries<D, "optional">, Entries<D, "optional" | "defaulted" | "variadic">> {
  const schema = new Schema();
  for (const [name, specs] of Object.entries(define(builder))) {
    const parameters = Object.entries(specs).map(toParameter);
    // Going through the text keeps the rules for declarations in one place: the parser.
    try {
      schema.add(formatDirective({ name: checkName(name), parameters }));
    } catch (error) {
      if (!(error instanceof FsonlError)) throw error;
      throw new SchemaError(`in ${quote(name)}: ${error.reason}`, { hint: error.hint });
    }
  }
  return schema as ReturnType<typeof defineSchema<D>>;
}

function toParameter([name, { type, role, fallback }]: [string, Spec]): Parameter {
  return {
    name: checkName(name),
    type,
    kind: role === "plain" ? "positional" : role === "variadic" ? role : "named",
    optional: role === "optional",
    defaultText: role === "defaulted" ? formatValue(fallback, [name]) : undefined,
  };
}

function checkName(name: string): string {
  if (!isName(name)) throw new SchemaError(`${quote(name)} is not a name`, { hint: NAME_RULE });
  return name;
}
