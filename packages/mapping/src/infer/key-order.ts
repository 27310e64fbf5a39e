import type { KeyStats, ObjectStats } from "./stats.js";

/**
 * Orders keys as the objects have them. It takes next the key that least often follows one still
 * waiting: a topological sort where the objects agree, and the usual order where they do not.
 */
export function orderKeys({ keys }: ObjectStats): [string, KeyStats][] {
  const ordered = [...keys].sort((left, right) => left[1].first - right[1].first);
  const blocked = new Map<string, number>();
  const block = ({ followers }: KeyStats, sign: number) =>
    followers.forEach(
      ({ count }, key) => void blocked.set(key, (blocked.get(key) ?? 0) + sign * count),
    );
  const share = (index: number) =>
    (blocked.get(ordered[index][0]) ?? 0) / Math.max(ordered[index][1].count, 1);

  keys.forEach((stats) => void block(stats, 1));
  for (let done = 0; done < ordered.length; done++) {
    let best = done;
    for (let index = done + 1; index < ordered.length && share(best) > 0; index++) {
      if (share(index) < share(best)) best = index;
    }
    if (best > done) ordered.splice(done, 0, ...ordered.splice(best, 1));
    block(ordered[done][1], -1);
  }
  return ordered;
}
