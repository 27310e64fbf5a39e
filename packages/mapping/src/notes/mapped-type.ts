import type { Declaration, Parameter } from "@fsonl/core";
import { TYPE_KEY } from "@fsonl/core/internal";

/** The tag where no note names one. */
export const DEFAULT_TAG = `"${TYPE_KEY}"`;

/** The type of records that have no tag, unless the user names it. */
export const DEFAULT_NAME = "record";

/** The one directive of a flat file. */
export const FLAT_DIRECTIVE = "@schema set(*path: (string | number)[], --value: any)";

/**
 * Some types, and the key whose value gives a record's type. Keys and tags are JSON strings as
 * typed, with their quotes and escapes, because that is how they have to come back.
 */
export interface TypeSet {
  readonly tag: string | null;
  readonly types: readonly MappedType[];
}

export interface MappedType {
  readonly declaration: Declaration;
  /** Whether the arguments are the members of an object, or the one argument is the whole value. */
  readonly form: "members" | "value";
  /** The tag of the list that it was made for. */
  readonly tag: string | null;
  /** The tag's value or, in a document, the top-level key. Null where there is none. */
  readonly is: string | null;
  /** The key of each parameter. */
  readonly keys: readonly string[];
  /** The names of the parameters in the order of the keys, with `type` for the tag. */
  readonly order: readonly string[];
  /** Pointers to the strings that are datetimes. */
  readonly dates: readonly string[];
  /** In a document: the entries are the items of an array. */
  readonly isList: boolean;
}

/** Whether the records of a type have the tag. */
export function isTagged({ is, form }: MappedType): boolean {
  return is !== null && form === "members";
}

/** Whether each argument is one member as it stands: there is no datetime to revive, and no variadic. */
export function mapsDirectly({ dates, declaration }: MappedType): boolean {
  return dates.length === 0 && declaration.parameters.every(({ kind }) => kind !== "variadic");
}

/** A key that the records of a type may have. */
export interface Member {
  /** The parameter's name, or `type` for the tag. */
  readonly name: string;
  readonly key: string;
  /** The parameter and its position. The tag has none, and -1. */
  readonly parameter: Parameter | undefined;
  readonly index: number;
}

/** The members of a type's records, in their usual order. */
export function membersIn({ declaration: { parameters }, order, keys, tag }: MappedType): Member[] {
  const indexes = new Map(parameters.map(({ name }, index) => [name, index]));
  return order.map((name) => {
    const index = indexes.get(name) ?? -1;
    return { name, key: keys[index] ?? tag ?? DEFAULT_TAG, parameter: parameters[index], index };
  });
}

/** A tag as the option has it. */
export function optionOf(tag: string | null): string | false {
  return tag === null ? false : JSON.parse(tag);
}

export function describeTag(tag: string | null): string {
  return tag === null ? "no tag" : `the tag ${tag}`;
}
