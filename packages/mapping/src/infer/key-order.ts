import type { KeyStats, ObjectStats } from "./stats.js";

/**
 * Orders keys as the objects have them. It takes next the key that least often follows one still
 * waiting: a topological sort where the objects agree, and the usual order where they do not.
 */
export function orderKeys({ keys }: ObjectStats): [string, KeyStats][] {
  const waiting = [...keys].sort(([, left], [, right]) => left.first - right.first);

  const blocked = new Map<string, number>();
  const block = (key: string, count: number) => blocked.set(key, (blocked.get(key) ?? 0) + count);
  for (const [, { followers }] of waiting)
    for (const [key, pair] of followers) block(key, pair.count);
  const share = ([key, { count }]: [string, KeyStats]) =>
    (blocked.get(key) ?? 0) / Math.max(count, 1);

  const ordered: [string, KeyStats][] = [];
  while (waiting.length > 0) {
    let best = 0;
    for (let index = 1; index < waiting.length && share(waiting[best]) > 0; index++) {
      if (share(waiting[index]) < share(waiting[best])) best = index;
    }
    const [next] = waiting.splice(best, 1);
    for (const [key, pair] of next[1].followers) block(key, -pair.count);
    ordered.push(next);
  }
  return ordered;
}
