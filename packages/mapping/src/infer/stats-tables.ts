import { Kind } from "@fsonl/core/internal";
import { Memory } from "../wasm/memory.js";
import { type KernelTables, type Key, NONE } from "../wasm/tables.js";
import {
  ANYTHING,
  type Counted,
  type KeyStats,
  type ObjectStats,
  type SchemaStats,
  type ValueStats,
} from "./stats.js";

/** Adds what the kernel has counted to some statistics. For what is new to them, `first` is an address in the kernel. */
export type AddCounts<Stats = SchemaStats> = (total: Stats) => void;

/** A table, and what reads the counts in and below it. */
type Described<Stats> = { readonly table: number; readonly addTo: AddCounts<Stats> };

/**
 * Describes the records that have no other keys or kinds of value than `stats`, which the kernel only
 * has to count. With the statistics of earlier inputs it leaves a place of type `any`, which this input may type better.
 */
export function describeStats(
  tables: KernelTables,
  stats: SchemaStats,
  tag: string | null,
  isFromEarlier = false,
): AddCounts {
  function describeValue({ kinds, items, members }: ValueStats): Described<ValueStats> {
    if (kinds & ANYTHING && !isFromEarlier) return { table: tables.anything, addTo() {} };
    const [item, object] = [items && describeValue(items), members && describeObject(members)];
    const table = tables.rule(kinds & ~Kind.Special, item?.table ?? NONE, object?.table ?? NONE);
    const addTo: AddCounts<ValueStats> = (total) => {
      const found = total.kinds & ANYTHING ? 0 : tables.kindsOf(table);
      total.kinds |= found;
      if (found & Kind.Array) total.items ??= noValues();
      if (found & Kind.Object) total.members ??= noObjects();
      if (total.items) item?.addTo(total.items);
      if (total.members) object?.addTo(total.members);
    };
    return { table, addTo };
  }

  function describeObject(members: ObjectStats): Described<ObjectStats> {
    const start = tables.key("", NONE);
    const keys = new Map<string, { key: Key; value: Described<ValueStats> }>();
    for (const [name, known] of members.keys) {
      const value = describeValue(known.value);
      keys.set(name, { key: tables.key(`${name}:`, value.table), value });
    }
    const edges: { from: string | undefined; to: string; edge: number }[] = [];
    /** The edges are tried in the order of their counts. */
    const link = (from: string | undefined, followers: [string, Counted][]) => {
      const key = keys.get(from ?? "")?.key ?? start;
      followers.reverse().sort(([, left], [, right]) => left.count - right.count);
      for (const [to] of followers) {
        edges.push({ from, to, edge: tables.edge(key, keys.get(to)?.key ?? NONE) });
      }
    };
    link(undefined, countFirsts(members));
    for (const [name, { followers }] of members.keys) link(name, [...followers]);
    const addTo: AddCounts<ObjectStats> = (total) => {
      if (!addCount(total, start)) return;
      for (const { from, to, edge } of edges) {
        const count = tables.countOf(edge);
        if (count > 0) addCount(keyIn(total, to), edge);
        if (count > 0 && from !== undefined) addPair(keyIn(total, from), to, count);
      }
      total.keys.forEach(({ value }, name) => void keys.get(name)?.value.addTo(value));
    };
    return { table: start, addTo };
  }

  function addCount(total: Counted & { first: number }, table: number): boolean {
    const count = tables.countOf(table);
    // The general code has met all that is in its own tables, and has set `first`.
    if (count > 0 && isFromEarlier) total.first = Math.min(total.first, tables.firstOf(table));
    total.count += count;
    return count > 0;
  }

  const types = Array.from(stats.types, ([is, members]) => ({ is, ...describeObject(members) }));
  const formats = new Map(types.map(({ is, table }) => [is, tables.format(is, table)]));
  const whole = stats.whole && describeValue(stats.whole);
  tables.finish(tag, formats.get(null), whole && tables.format(null, tables.key("", whole.table)));
  return (total) => {
    for (const { is, table, addTo } of types) {
      if (tables.countOf(table) === 0) continue;
      if (!total.types.has(is)) total.types.set(is, noObjects());
      addTo(total.types.get(is) as ObjectStats);
    }
    if (whole && tables.kindsOf(whole.table) !== 0) total.whole ??= noValues();
    if (total.whole) whole?.addTo(total.whole);
  };
}

const noValues = (): ValueStats => ({ kinds: 0, items: undefined, members: undefined });
const noObjects = (): ObjectStats => ({ count: 0, first: Memory.End, keys: new Map() });

function keyIn({ keys }: ObjectStats, name: string): KeyStats {
  const known = keys.get(name);
  if (known) return known;
  const added = { count: 0, first: Memory.End, value: noValues(), followers: new Map() };
  keys.set(name, added);
  return added;
}

function addPair({ followers }: KeyStats, follower: string, count: number): void {
  const pair = followers.get(follower);
  if (pair) pair.count += count;
  else followers.set(follower, { count });
}

/** How often each key was the first of its object. */
function countFirsts({ keys }: ObjectStats): [string, Counted][] {
  const firsts = new Map([...keys].map(([name, { count }]) => [name, count]));
  for (const { followers } of keys.values()) {
    for (const [name, { count }] of followers) firsts.set(name, (firsts.get(name) ?? 0) - count);
  }
  return [...firsts].flatMap(([name, count]) => (count > 0 ? [[name, { count }]] : []));
}
