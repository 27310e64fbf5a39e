import { Kind } from "@fsonl/core/internal";
import { type KernelTables, type Key, NONE, type ValueRule } from "../wasm/tables.js";
import {
  ANYTHING,
  type Counted,
  type ObjectStats,
  type SchemaStats,
  type ValueStats,
} from "./stats.js";

/** Describes the records that have no new key or kind of value, which the kernel only has to count for `stats`. */
export function describeStats(tables: KernelTables, stats: SchemaStats, tag: string | null): void {
  /** Each count of the statistics, with a key or an edge whose count adds to it. */
  const counters: [Counted, table: number][] = [];

  function ruleOf({ kinds, items, members }: ValueStats): ValueRule {
    if (kinds & ANYTHING) return tables.anything;
    const start = members ? startOf(members) : NONE;
    return tables.rule(kinds & ~Kind.Special, items ? ruleOf(items) : NONE, start);
  }

  function startOf(members: ObjectStats): Key {
    const start = tables.key("", NONE);
    const keys = new Map<string, Key>();
    for (const [name, { value }] of members.keys) {
      keys.set(name, tables.key(`${name}:`, ruleOf(value)));
    }
    /** The edges are tried in the order of their counts. */
    const link = (from: Key, followers: [string, Counted][]) => {
      followers.reverse().sort(([, left], [, right]) => left.count - right.count);
      for (const [name, pair] of followers) {
        const edge = tables.edge(from, keys.get(name) ?? NONE);
        counters.push([pair, edge], [members.keys.get(name) as Counted, edge]);
      }
    };
    link(start, countFirsts(members));
    for (const [name, { followers }] of members.keys) link(keys.get(name) ?? NONE, [...followers]);
    counters.push([members, start]);
    return start;
  }

  const formats = new Map<string | null, number>();
  for (const [is, members] of stats.types) formats.set(is, tables.format(is, startOf(members)));
  const whole = stats.whole && tables.format(null, tables.key("", ruleOf(stats.whole)));
  tables.finish(tag, formats.get(null), whole);
  tables.collect = () => {
    for (const [counted, table] of counters) counted.count += tables.countOf(table);
  };
}

/** How often each key was the first of its object. */
function countFirsts({ keys }: ObjectStats): [string, Counted][] {
  const firsts = new Map([...keys].map(([name, { count }]) => [name, count]));
  for (const { followers } of keys.values()) {
    for (const [name, { count }] of followers) firsts.set(name, (firsts.get(name) ?? 0) - count);
  }
  return [...firsts].flatMap(([name, count]) => (count > 0 ? [[name, { count }]] : []));
}
