import { SchemaError, type Type } from "@fsonl/core";
import { findDisagreement, Kind, membersOf } from "@fsonl/core/internal";
import { Pointers } from "@fsonl/engine/internal";
import {
  DEFAULT_TAG,
  describeTag,
  isTagged,
  type MappedType,
  membersIn,
  optionOf,
  type TypeSet,
} from "../notes/mapped-type.js";
import type { Header } from "../notes/notes.js";
import { KINDS } from "../wasm/tables.js";
import { planList } from "./plan.js";
import {
  ANYTHING,
  addObjectStats,
  addValueStats,
  type ObjectStats,
  type SchemaStats,
  type ValueStats,
} from "./stats.js";

/** A schema's order of keys is partly a guess, so it counts for less than any record that shows another. */
const WEAK_ORDER = 2 ** -10;

const PRIMITIVE_KINDS = { ...KINDS, any: ANYTHING };

interface Shard {
  readonly name: string;
  readonly mapping: Header & TypeSet;
}

/** Types that hold the records of every shard. */
export function mergeTypes(shards: readonly Shard[]): TypeSet {
  const tag = commonTag(shards);
  const mappings = shards.map(({ mapping }) => mapping);
  const types = mappings.flatMap((mapping) => mapping.types);
  const parameters = types.flatMap((type) =>
    type.form === "members" ? type.declaration.parameters : [],
  );
  const named =
    parameters.some((each) => !each.optional) && parameters.every(({ kind }) => kind === "named");
  const name = types.find((type) => type.form === "members" && type.is === null)?.declaration.name;

  const merged = planList(statsOf(mappings), tag, { name, named });
  return { ...merged, types: merged.types.map((type) => keepIfAgreed(type, types)) };
}

function commonTag(shards: readonly Shard[]): string | null {
  const document = shards.find(({ mapping }) => mapping.shape === "document" || mapping.isFlat);
  if (document) {
    const hint =
      "only the schemas of lists merge; `fsonl schema infer --from ndjson` reads a record as one";
    const what = document.mapping.isFlat ? "a flat file" : "one document";
    throw new SchemaError(`${document.name} describes ${what}`, { hint });
  }
  const withObjects = shards.filter(({ mapping }) =>
    mapping.types.some((type) => type.form === "members"),
  );
  const first = withObjects.find(({ mapping }) => mapping.types.some(isTagged)) ?? withObjects[0];
  // A shard that has no tagged record does not know how the others spell the tag.
  const agrees = ({ tag, types }: TypeSet, wanted: string | null) =>
    tag === wanted || (!types.some(isTagged) && optionOf(tag) === optionOf(wanted));
  const other = withObjects.find(({ mapping }) => !agrees(mapping, first.mapping.tag));
  if (!other) return first ? first.mapping.tag : DEFAULT_TAG;
  const isSameKey = optionOf(first.mapping.tag) === optionOf(other.mapping.tag);
  const describe = ({ name, mapping }: Shard) => `${name} has ${describeTag(mapping.tag)}`;
  throw new SchemaError(`${describe(first)}, but ${describe(other)}`, {
    hint: isSameKey
      ? "a schema keeps one spelling of its tag; use `fsonl schema infer --no-tag` on every shard"
      : "use the same `fsonl schema infer --tag KEY`, or `fsonl schema infer --no-tag`, on every shard",
  });
}

/** Where the shards declare a type alike, that stays: inference cannot make defaults or variadics. */
function keepIfAgreed(merged: MappedType, all: MappedType[]): MappedType {
  const [first, ...others] = all.filter(({ is, form }) => is === merged.is && form === merged.form);
  const noteOf = ({ keys, order, dates }: MappedType) => JSON.stringify([keys, order, dates]);
  const agrees = (other: MappedType) =>
    !findDisagreement(first.declaration, other.declaration) && noteOf(other) === noteOf(first);
  if (!others.every(agrees)) return merged;
  const declaration = { ...first.declaration, name: merged.declaration.name };
  return { ...first, tag: merged.tag, declaration };
}

/** The statistics of the least data that would have given these schemas. */
export function statsOf(schemas: readonly TypeSet[]): SchemaStats {
  const stats: SchemaStats = { types: new Map() };
  let offset = 0;

  function ofValue(type: Type, pointer: string, dates: Set<string>): ValueStats {
    const parts = membersOf(type).map((member): ValueStats => {
      if (member === "string" && dates.has(pointer)) return { kinds: Kind.Datetime };
      if (typeof member === "string") return { kinds: PRIMITIVE_KINDS[member] };
      if ("array" in member) {
        return { kinds: Kind.Array, items: ofValue(member.array, `${pointer}/*`, dates) };
      }
      const fields = member.object.map(({ name, optional, type: field }) => ({
        key: `"${name}"`,
        optional,
        value: ofValue(field, `${pointer}/${name}`, dates),
      }));
      return { kinds: Kind.Object, members: ofObject(fields) };
    });
    return parts.reduce(addValueStats);
  }

  function ofObject(members: { key: string; optional: boolean; value: ValueStats }[]): ObjectStats {
    const keys: ObjectStats["keys"] = new Map();
    for (const [index, { key, optional, value }] of members.entries()) {
      const next = members[index + 1];
      const followers = new Map(next ? [[next.key, { count: WEAK_ORDER }]] : []);
      keys.set(key, { count: optional ? 0 : 1, first: offset++, value, followers });
    }
    return { count: 1, first: offset++, keys };
  }

  for (const type of schemas.flatMap(({ tag, types }) => types.map((each) => ({ ...each, tag })))) {
    const { declaration, form, is } = type;
    const dates = new Set(type.dates);
    if (form === "value") {
      stats.whole = addValueStats(stats.whole, ofValue(declaration.parameters[0].type, "", dates));
      continue;
    }
    const members = membersIn(type).map(({ key, parameter }) => {
      if (!parameter) return { key, optional: false, value: { kinds: Kind.String } };
      const value = ofValue(parameter.type, `/${Pointers.escape(JSON.parse(key))}`, dates);
      return { key, optional: parameter.optional, value };
    });
    // Shards, or a schema that has grown, have several types for one tag.
    stats.types.set(is, addObjectStats(stats.types.get(is), ofObject(members)));
  }
  return stats;
}
