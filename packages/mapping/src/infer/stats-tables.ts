import { Kind } from "@fsonl/core/internal";
import type { Kernel } from "../wasm/kernel.js";
import {
  type KernelTables,
  type Key,
  NONE,
  TableBuilder,
  type ValueRule,
} from "../wasm/tables.js";
import {
  ANYTHING,
  type Counted,
  type ObjectStats,
  type SchemaStats,
  type ValueStats,
} from "./stats.js";

/** Tables for the records that have no new key or kind of value, which the kernel only has to count for `stats`. */
export function compileStatsTables(
  kernel: Kernel,
  stats: SchemaStats,
  tag: string | null,
): KernelTables {
  const builder = new TableBuilder(kernel, "records");
  /** Each count of the statistics, with a key or an edge whose count adds to it. */
  const counters: [Counted, table: number][] = [];

  function ruleOf({ kinds, items, members }: ValueStats): ValueRule {
    if (kinds & ANYTHING) return builder.anything;
    const start = members ? startOf(members) : NONE;
    return builder.rule(kinds & ~Kind.Special, items ? ruleOf(items) : NONE, start);
  }

  function startOf(members: ObjectStats): Key {
    const start = builder.key("", NONE);
    const keys = new Map<string, Key>();
    for (const [name, { value }] of members.keys) {
      keys.set(name, builder.key(`${name}:`, ruleOf(value)));
    }
    /** The edges are tried in the order of their counts. */
    const link = (from: Key, followers: [string, Counted][]) => {
      followers.reverse().sort(([, left], [, right]) => left.count - right.count);
      for (const [name, pair] of followers) {
        const edge = builder.edge(from, keys.get(name) ?? NONE);
        counters.push([pair, edge], [members.keys.get(name) as Counted, edge]);
      }
    };
    link(start, countFirsts(members));
    for (const [name, { followers }] of members.keys) link(keys.get(name) ?? NONE, [...followers]);
    counters.push([members, start]);
    return start;
  }

  const formats = new Map<string | null, number>();
  for (const [is, members] of stats.types) formats.set(is, builder.format(is, startOf(members)));
  const whole = stats.whole && builder.format(null, builder.key("", ruleOf(stats.whole)));
  return {
    bytes: builder.finish(tag, formats.get(null), whole),
    collect() {
      for (const [counted, table] of counters) counted.count += builder.countOf(table);
    },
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
