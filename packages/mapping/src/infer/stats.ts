import { Kind } from "@fsonl/core/internal";

/** Past these, records are carried whole. */
export const MAX_TYPES = 1000;
export const MAX_KEYS = 1000;

/** Past this, a nested object is a dictionary, and its type `any`. */
export const MAX_FIELDS = 256;

/** Joins the kinds of a place about which nothing more is kept: its type is `any`. */
export const ANYTHING = Kind.All + 1;

/** What was seen at one place in the records. */
export interface Seen {
  kinds: number;
  items?: Seen;
  members?: Members;
}

/** What was seen in the objects at one place. Keys are as typed, in their quotes. */
export interface Members {
  count: number;
  /** The offset in the input at which the first was seen. */
  first: number;
  keys: Map<string, KeyCensus>;
}

export interface KeyCensus {
  count: number;
  first: number;
  value: Seen;
  /** How often each other key came right after this one. */
  followers: Map<string, number>;
}

/** All that inference learns, as plain data. The censuses of parts of an input add up. */
export interface Census {
  /** By the tag's value as typed, and `null` for records without one. */
  types: Map<string | null, Members>;
  /** The records that fit no type. */
  whole?: Seen;
}

/** Adds `more` to `total`, and may take over parts of it. */
export function addCensus(total: Census, more: Census): Census {
  for (const [tag, members] of more.types) {
    total.types.set(tag, addMembers(total.types.get(tag), members));
  }
  total.whole = addSeen(total.whole, more.whole);
  return total;
}

export function addSeen(total: Seen | undefined, more: Seen | undefined): Seen | undefined {
  if (!total || !more) return total ?? more;
  const kinds = total.kinds | more.kinds;
  const members = more.members ? addMembers(total.members, more.members) : total.members;
  if (kinds & ANYTHING || (members?.keys.size ?? 0) > MAX_FIELDS) return { kinds: ANYTHING };
  return { kinds, items: addSeen(total.items, more.items), members };
}

function addMembers(total: Members | undefined, more: Members): Members {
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
    known.value = addSeen(known.value, added.value) ?? known.value;
    for (const [follower, count] of added.followers) {
      known.followers.set(follower, (known.followers.get(follower) ?? 0) + count);
    }
  }
  return total;
}
