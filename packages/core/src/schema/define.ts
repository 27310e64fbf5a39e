import { assertArgument } from "../arguments.js";
import { isName } from "../bytes/ascii.js";
import { NAME_RULE, type Parameter, type Type } from "../declarations/declaration.js";
import { formatDirective } from "../declarations/format.js";
import { FsonlError, SchemaError } from "../errors.js";
import { formatValue } from "../json/format-value.js";
import type { Value } from "../json/values.js";
import { quote } from "../wording.js";
import { Schema, type TypedSchema } from "./schema.js";

type Role = "plain" | "named" | "optional" | "defaulted" | "variadic";

/** A type made with `SchemaBuilder`. `T` is the type of its values, and `R` its role as a parameter. */
export interface TypeSpec<T = unknown, R extends Role = Role> {
  readonly type: Type;
  readonly role: R;
  readonly fallback?: T;
}

type Specs<R extends Role = Role> = Record<string, TypeSpec<unknown, R>>;
type ValueOf<S> = S extends TypeSpec<infer T> ? T : never;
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

/** What may be written for a `T`: it is only read, and `any` takes values typed by an interface. */
type Given<T> = [Value] extends [T]
  ? NonNullable<unknown> | null
  : T extends object
    ? { readonly [K in keyof T]: Given<T[K]> }
    : T;

/** The vocabulary of `defineSchema`. A type on its own is a positional parameter. */
export interface SchemaBuilder {
  readonly string: TypeSpec<string, "plain">;
  /** A whole number beyond `Number.MAX_SAFE_INTEGER` is read as a `bigint`. */
  readonly number: TypeSpec<number | bigint, "plain">;
  readonly bool: TypeSpec<boolean, "plain">;
  readonly null: TypeSpec<null, "plain">;
  readonly any: TypeSpec<Value, "plain">;
  array<T>(item: TypeSpec<T, "plain">): TypeSpec<T[], "plain">;
  union<M extends [TypeSpec<unknown, "plain">, ...TypeSpec<unknown, "plain">[]]>(
    ...members: M
  ): TypeSpec<ValueOf<M[number]>, "plain">;
  object<S extends Specs<"plain" | "optional">>(
    fields: S,
  ): TypeSpec<keyof S extends never ? Record<string, never> : Members<S, "optional">, "plain">;
  /** `*name: T[]`, from the type of one argument. */
  variadic<T>(item: TypeSpec<T, "plain">): TypeSpec<T[], "variadic">;
  /** `--name: T`. */
  named<T>(type: TypeSpec<T, "plain">): TypeSpec<T, "named">;
  /** `--name?: T`, or an optional field of an object. */
  optional<T>(type: TypeSpec<T, "plain">): TypeSpec<T, "optional">;
  /** `--name: T = value`. */
  default<T>(type: TypeSpec<T, "plain">, value: NoInfer<T>): TypeSpec<T, "defaulted">;
}

const plain = <T>(type: Type): TypeSpec<T, "plain"> => ({ type, role: "plain" });

const builder: SchemaBuilder = {
  string: plain("string"),
  number: plain("number"),
  bool: plain("bool"),
  null: plain("null"),
  any: plain("any"),
  array: (item) => plain({ array: typeOfSpec(item) }),
  union: (...members) => plain({ union: members.map(typeOfSpec) }),
  object: (fields) => plain({ object: Object.entries(fields).map(toParameter) }),
  variadic: (item) => ({ type: { array: typeOfSpec(item) }, role: "variadic" }),
  named: (spec) => ({ type: typeOfSpec(spec), role: "named" }),
  optional: (spec) => ({ type: typeOfSpec(spec), role: "optional" }),
  default: (spec, fallback) => ({ type: typeOfSpec(spec), role: "defaulted", fallback }),
};

/** Declares types in code, so that the compiler knows the entries that are read and written. */
export function defineSchema<D extends Record<string, Specs>>(
  define: (t: SchemaBuilder) => D,
): TypedSchema<Entries<D, "optional">, Given<Entries<D, "optional" | "defaulted" | "variadic">>> {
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

function toParameter([name, spec]: [string, TypeSpec]): Parameter {
  const type = typeOfSpec(spec);
  const { role, fallback } = spec;
  return {
    name: checkName(name),
    type,
    kind: role === "plain" ? "positional" : role === "variadic" ? role : "named",
    optional: role === "optional",
    defaultText: role === "defaulted" ? formatValue(fallback, [name]) : undefined,
  };
}

function typeOfSpec(spec: TypeSpec): Type {
  const what = "t.string, t.number, t.bool, t.null, t.any, or made from those";
  assertArgument(spec?.role !== undefined, "a type", what, spec);
  return spec.type;
}

function checkName(name: string): string {
  if (!isName(name)) throw new SchemaError(`${quote(name)} is not a name`, { hint: NAME_RULE });
  return name;
}
