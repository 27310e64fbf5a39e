import type { DeferredLoss } from "@fsonl/engine/internal";
import type { Located } from "./builder.js";

/** A loss, and its offset in the text. */
export type LossAt = DeferredLoss & { readonly at: number };

/** Groups losses by the innermost member that each stands in. The key of the others is `undefined`. */
export function groupByMember(
  losses: readonly LossAt[],
  members: readonly Located[],
): Map<Located | undefined, LossAt[]> {
  const sorted = members.toSorted((a, b) => a.start - b.start || a.token - b.token);
  const groups = new Map<Located | undefined, LossAt[]>();
  const open: Located[] = [];
  let next = 0;
  for (const loss of losses.toSorted((a, b) => a.at - b.at)) {
    while (sorted[next]?.start <= loss.at) open.push(sorted[next++]);
    while (open.length > 0 && open[open.length - 1].end <= loss.at) open.pop();
    const group = groups.get(open.at(-1)) ?? [];
    groups.set(open.at(-1), group);
    group.push(loss);
  }
  return groups;
}
