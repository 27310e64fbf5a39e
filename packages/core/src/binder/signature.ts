import { TextMap } from "../bytes/text-map.js";
import {
  type Declaration,
  type Field,
  membersOf,
  type Parameter,
  type Type,
} from "../declarations/declaration.js";
import { Kind } from "../json/tape.js";

/** A type, arranged so that a value is only tried against members of its own kind. */
export interface Rule {
  readonly type: Type;
  /** The kinds that fit without a look inside. */
  readonly kinds: number;
  /** The item rule of each array member. */
  readonly arrays: readonly Rule[];
  readonly objects: readonly ObjectRule[];
}

export interface ObjectRule {
  readonly fields: ReadonlyMap<string, FieldRule>;
  /** The fields by their keys in quotes. */
  readonly keys: TextMap<FieldRule>;
  readonly requiredCount: number;
}

interface FieldRule {
  readonly name: string;
  readonly optional: boolean;
  readonly rule: Rule;
  /** The number of the last object that had this field, to detect a repeated key. */
  visit: number;
}

export interface ParameterRule {
  readonly parameter: Parameter;
  readonly index: number;
  /** For a variadic parameter, the rule of one argument. */
  readonly rule: Rule;
}

/** A declaration, arranged for binding. */
export interface Signature {
  readonly declaration: Declaration;
  readonly parameters: readonly ParameterRule[];
  /** Not counting the variadic parameter. */
  readonly positionalCount: number;
  readonly variadic: ParameterRule | undefined;
  readonly named: ReadonlyMap<string, ParameterRule>;
  /** The named parameters by the bytes of their names. */
  readonly names: TextMap<ParameterRule>;
  readonly requiredNamedCount: number;
}

const PRIMITIVE_KINDS = {
  string: Kind.String | Kind.Special,
  number: Kind.Number,
  bool: Kind.Bool,
  null: Kind.Null,
  any: Kind.All,
};

/** Caches a signature on its declaration. A `WeakMap`'s values outlive minor collections, and pile up over many small files. */
const SIGNATURE = Symbol("signature");

export function signatureOf(declaration: Declaration & { [SIGNATURE]?: Signature }): Signature {
  if (declaration[SIGNATURE]) return declaration[SIGNATURE];
  const signature = compileSignature(declaration);
  Reflect.defineProperty(declaration, SIGNATURE, { value: signature });
  return signature;
}

function compileSignature(declaration: Declaration): Signature {
  const parameters = declaration.parameters.map((parameter, index) => {
    const rule = compileRule(parameter.type);
    return { parameter, index, rule: parameter.kind === "variadic" ? rule.arrays[0] : rule };
  });
  const ofKind = (kind: Parameter["kind"]) =>
    parameters.filter((each) => each.parameter.kind === kind);
  const named = new Map(ofKind("named").map((each) => [each.parameter.name, each]));
  const names = new TextMap<ParameterRule>();
  for (const [name, each] of named) names.add(name, each);
  return {
    declaration,
    parameters,
    positionalCount: ofKind("positional").length,
    variadic: ofKind("variadic")[0],
    named,
    names,
    requiredNamedCount: ofKind("named").filter((each) => !each.parameter.optional).length,
  };
}

export function compileRule(type: Type): Rule {
  let kinds = 0;
  const arrays: Rule[] = [];
  const objects: ObjectRule[] = [];
  for (const member of membersOf(type)) {
    if (typeof member === "string") kinds |= PRIMITIVE_KINDS[member];
    else if ("array" in member) arrays.push(compileRule(member.array));
    else objects.push(compileObject(member.object));
  }
  return { type, kinds, arrays, objects };
}

function compileObject(declared: readonly Field[]): ObjectRule {
  const fields = new Map<string, FieldRule>();
  const keys = new TextMap<FieldRule>();
  for (const { name, optional, type } of declared) {
    const field = { name, optional, rule: compileRule(type), visit: 0 };
    fields.set(name, field);
    keys.add(`"${name}"`, field);
  }
  return { fields, keys, requiredCount: declared.filter((field) => !field.optional).length };
}
