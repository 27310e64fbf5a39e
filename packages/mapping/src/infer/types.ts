import type { Type } from "@fsonl/core";
import { Kind } from "@fsonl/core/internal";
import { Pointers } from "@fsonl/engine/internal";
import { orderKeys } from "./key-order.js";
import { ANYTHING, giveUp, type ObjectStats, type ValueStats } from "./stats.js";

/** An object with more fields than this, of which each object has only a few, is a dictionary. */
const FEW_FIELDS = 32;
const SPARSE = 1 / 8;

/** The tightest type for what was seen. */
export function typeOf(stats: ValueStats | undefined): Type {
  if (!stats || stats.kinds === 0 || stats.kinds & ANYTHING) return "any";
  const { kinds, items, members } = stats;
  const union: Type[] = [];
  if (kinds & Kind.String) union.push("string");
  if (kinds & Kind.Number) union.push("number");
  if (kinds & Kind.Special && !(kinds & Kind.String)) union.push("string");
  if (kinds & Kind.Bool) union.push("bool");
  if (kinds & Kind.Array) union.push({ array: typeOf(items) });
  if (members) {
    const object = orderKeys(members).map(([key, { count, value }]) => ({
      name: key.slice(1, -1),
      type: typeOf(value),
      optional: count < members.count,
    }));
    union.push({ object });
  }
  if (kinds & Kind.Null) union.push("null");
  return union.length === 1 ? union[0] : { union };
}

/** All that the types and the datetimes at a place depend on, as a short text. */
export function fingerprint({ kinds, items, members }: ValueStats): string {
  let text = `${kinds}${items ? `[${fingerprint(items)}]` : ""}`;
  if (!members) return text;
  for (const [key, { count, value }] of orderKeys(members)) {
    text += `${key}${count < members.count ? "?" : ""}${fingerprint(value)}`;
  }
  return `{${text}}`;
}

/** Pointers to the places where every string will stand for a datetime. */
export function datePointers(stats: ValueStats | undefined, pointer = ""): string[] {
  if (!stats) return [];
  const here = (stats.kinds & (Kind.Datetime | Kind.String)) === Kind.Datetime ? [pointer] : [];
  const inMembers = (stats.members ? orderKeys(stats.members) : []).flatMap(([key, { value }]) =>
    datePointers(value, `${pointer}/${Pointers.escape(JSON.parse(key))}`),
  );
  return [...here, ...datePointers(stats.items, `${pointer}/*`), ...inMembers];
}

/** Gives up on the objects below `stats` whose keys are data rather than structure. */
export function forgetDictionaries(stats: ValueStats | undefined): void {
  if (!stats) return;
  if (stats.members && isDictionary(stats.members)) giveUp(stats);
  forgetDictionaries(stats.items);
  for (const { value } of stats.members?.keys.values() ?? []) forgetDictionaries(value);
}

function isDictionary({ keys, count }: ObjectStats): boolean {
  if (keys.size <= FEW_FIELDS) return false;
  const present = [...keys.values()].reduce((sum, key) => sum + key.count, 0);
  return present < count * keys.size * SPARSE;
}
