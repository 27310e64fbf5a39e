import type { Parameter } from "@fsonl/core";
import { Kind, TYPE_KEY } from "@fsonl/core/internal";
import type { Options } from "@fsonl/engine/internal";
import { BoundedCache } from "../cache.js";
import { DEFAULT_NAME, DEFAULT_TAG, type MappedType, type TypeSet } from "../notes/mapped-type.js";
import { assignNames } from "../notes/names.js";
import { orderKeys } from "./key-order.js";
import type { ObjectStats, SchemaStats, ValueStats } from "./stats.js";
import { datePointers, fingerprint, typeOf } from "./types.js";

/** The name of the type that carries values whole, and of its one parameter. */
export const FALLBACK_NAME = "value";

const TYPES = new BoundedCache<MappedType>();

/** Decides the FSONL types for a list, from its statistics. */
export function planList(stats: SchemaStats, tag: string | null, options: Options): TypeSet {
  const found = [...stats.types].sort((left, right) => left[1].first - right[1].first);
  const untagged = options.name ?? DEFAULT_NAME;
  const tags = found.map(([is]) => is).filter((is) => is !== null);
  const names = assignNames([...tags, `"${untagged}"`, `"${FALLBACK_NAME}"`], "tag");
  const nameOf = new Map(tags.map((is, index) => [is, names[index]]));

  const types = found.map(([is, members]) => {
    const name = is === null ? names[tags.length] : (nameOf.get(is) as string);
    const key = `${name} ${is} ${tag} ${options.named} ${fingerprint({ kinds: 0, members })}`;
    return TYPES.get(key, () => planMembers(name, is, members, tag, options.named));
  });
  if (stats.whole) types.push(planValue(names[tags.length + 1], null, stats.whole));
  return { tag, types };
}

/** A type with a parameter for each key but the tag. Keys that every record has are positional. */
export function planMembers(
  name: string,
  is: string | null,
  members: ObjectStats,
  tag: string | null,
  allNamed = false,
): MappedType {
  const ordered = orderKeys(members);
  const tagKey = is === null ? null : tag;
  const own = ordered.filter(([key]) => key !== tagKey);
  const keys = own.map(([key]) => key);
  const names = assignNames(keys, "key", [TYPE_KEY]);
  const parameters = own.map(([, { count, value }], index): Parameter => {
    const optional = count < members.count;
    const kind = optional || allNamed ? "named" : "positional";
    return { name: names[index], type: typeOf(value), optional, kind };
  });
  const tagAt = ordered.findIndex(([key]) => key === tagKey);
  const declared = ["positional", "named"].flatMap((kind) =>
    [...parameters.keys()].filter((index) => parameters[index].kind === kind),
  );
  return {
    declaration: { name, parameters: declared.map((index) => parameters[index]) },
    form: "members",
    tag,
    is,
    keys: declared.map((index) => keys[index]),
    order: tagKey === null ? names : names.toSpliced(tagAt, 0, TYPE_KEY),
    dates: datePointers({ kinds: Kind.Object, members }),
    isList: false,
  };
}

/** A type that carries a value whole, as its one argument. */
export function planValue(name: string, is: string | null, stats: ValueStats): MappedType {
  const type = typeOf(stats);
  const parameter: Parameter = { name: FALLBACK_NAME, type, optional: false, kind: "positional" };
  return {
    declaration: { name, parameters: [parameter] },
    form: "value",
    tag: DEFAULT_TAG,
    is,
    keys: [],
    order: [],
    dates: datePointers(stats),
    isList: false,
  };
}
