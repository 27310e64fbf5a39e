import { Kind } from "@fsonl/core/internal";
import { type Kernel, type Key, NONE, type ValueRule } from "../wasm/kernel.js";
import { type KernelTables, TableBuilder } from "../wasm/table-builder.js";
import { ANYTHING, type ObjectStats, type SchemaStats, type ValueStats } from "./stats.js";

/**
 * Tables for the records that have no new key or kind of value, which the kernel only has to count.
 * The counts in `stats` are set to zero and then receive the kernel's, to be added to the stage's own.
 */
export function compileStatsTables(
  kernel: Kernel,
  stats: SchemaStats,
  tag: string | null,
): KernelTables {
  const builder = new TableBuilder(kernel, "records");
  const collectors: (() => void)[] = [];

  function ruleOf(seen: ValueStats): ValueRule {
    if (seen.kinds & ANYTHING) return builder.anything;
    const items = seen.items ? ruleOf(seen.items) : NONE;
    return kernel.addValueRule(
      seen.kinds & ~Kind.Special,
      items,
      seen.members ? startOf(seen.members) : NONE,
    );
  }

  function startOf(members: ObjectStats): Key {
    const start = kernel.addKey(builder.nothing, NONE, true);
    const keys = new Map<string, Key>();
    for (const [name, { value }] of members.keys) {
      keys.set(name, kernel.addKey(builder.text(`${name}:`), ruleOf(value), true));
    }
    /** The edges are tried in the order of their counts. */
    const link = (from: Key, counts: Map<string, number>) => {
      for (const [name] of [...counts].reverse().sort(([, left], [, right]) => left - right)) {
        const edge = kernel.addEdge(from, keys.get(name) ?? NONE, false);
        const key = members.keys.get(name);
        counts.set(name, 0);
        collectors.push(() => {
          const count = kernel.countOfEdge(edge);
          counts.set(name, (counts.get(name) ?? 0) + count);
          if (key) key.count += count;
        });
      }
    };
    link(start, countFirsts(members));
    for (const [name, key] of members.keys) {
      link(keys.get(name) ?? NONE, key.followers);
      key.count = 0;
    }
    members.count = 0;
    collectors.push(() => {
      members.count += kernel.countOfKey(start);
    });
    return start;
  }

  let untagged = NONE;
  for (const [is, members] of stats.types) {
    const format = builder.format(startOf(members));
    if (is === null) untagged = format;
    else builder.name(format, is);
  }
  const whole =
    stats.whole && builder.format(kernel.addKey(builder.nothing, ruleOf(stats.whole), true));
  const collect = () => {
    for (const each of collectors) each();
  };
  return { ...builder.finish(tag, untagged, whole), collect };
}

/** How often each key was the first of its object. */
function countFirsts({ keys }: ObjectStats): Map<string, number> {
  const firsts = new Map([...keys].map(([name, { count }]) => [name, count]));
  for (const { followers } of keys.values()) {
    for (const [name, count] of followers) firsts.set(name, (firsts.get(name) ?? 0) - count);
  }
  return new Map([...firsts].filter(([, count]) => count > 0));
}
