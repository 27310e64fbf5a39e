import { Kind } from "@fsonl/core/internal";

/** Past these, records are carried whole. */
export const MAX_TYPES = 1000;
export const MAX_KEYS = 1000;

/** Past this, a nested object is a dictionary, and its type `any`. */
export const MAX_FIELDS = 256;

/** A bit beside the kinds of value. It marks a place whose type is `any`, so that nothing more is kept. */
export const ANYTHING = Kind.All + 1;

export interface Counted {
  count: number;
}

/** What was seen at one place in the records. */
export interface ValueStats {
  kinds: number;
  items?: ValueStats;
  members?: ObjectStats;
}

/** What was seen in the objects at one place. Keys are as typed, in their quotes. */
export interface ObjectStats extends Counted {
  /** The offset in the input at which the first was seen. */
  first: number;
  keys: Map<string, KeyStats>;
}

export interface KeyStats extends Counted {
  first: number;
  value: ValueStats;
  /** How often each other key came right after this one. */
  followers: Map<string, Counted>;
}

/** All that inference learns, as plain data. The statistics of the parts of an input add up. */
export interface SchemaStats {
  /** By the tag's value as typed, and `null` for records without one. */
  types: Map<string | null, ObjectStats>;
  /** The records that fit no type. */
  whole?: ValueStats;
}

/** Makes the type of a place `any`. */
export function giveUp(stats: ValueStats): void {
  stats.kinds = ANYTHING;
  stats.items = stats.members = undefined;
}

/** Adds `more` to `total`, and may take over parts of it. */
export function addStats(total: SchemaStats, more: SchemaStats): SchemaStats {
  for (const [tag, members] of more.types) {
    total.types.set(tag, addObjectStats(total.types.get(tag), members));
  }
  if (more.whole) total.whole = addValueStats(total.whole, more.whole);
  return total;
}

export function addValueStats(total: ValueStats | undefined, more: ValueStats): ValueStats {
  if (!total) return more;
  const kinds = total.kinds | more.kinds;
  const members = more.members ? addObjectStats(total.members, more.members) : total.members;
  if (kinds & ANYTHING || (members?.keys.size ?? 0) > MAX_FIELDS) return { kinds: ANYTHING };
  return {
    kinds,
    items: more.items ? addValueStats(total.items, more.items) : total.items,
    members,
  };
}

export function addObjectStats(total: ObjectStats | undefined, more: ObjectStats): ObjectStats {
  if (!total) return more;
  total.count += more.count;
  total.first = Math.min(total.first, more.first);
  for (const [key, added] of more.keys) {
    const known = total.keys.get(key);
    if (!known) {
      total.keys.set(key, added);
      continue;
    }
    known.count += added.count;
    known.first = Math.min(known.first, added.first);
    known.value = addValueStats(known.value, added.value);
    for (const [follower, { count }] of added.followers) {
      known.followers.set(follower, { count: (known.followers.get(follower)?.count ?? 0) + count });
    }
  }
  return total;
}
