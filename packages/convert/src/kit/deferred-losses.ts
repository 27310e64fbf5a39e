import type { DeferredLoss } from "@fsonl/engine/internal";
import type { BuiltMember } from "./builder.js";

/** A loss, and its offset in the text. */
export type LossWithOffset = DeferredLoss & { readonly at: number };

/** Groups losses by the innermost member that contains them. Those outside any member have the key `undefined`. */
export function groupByMember(
  losses: readonly LossWithOffset[],
  members: readonly BuiltMember[],
): Map<BuiltMember | undefined, LossWithOffset[]> {
  const sorted = members.toSorted((a, b) => a.start - b.start || a.token - b.token);
  const groups = new Map<BuiltMember | undefined, LossWithOffset[]>();
  const open: BuiltMember[] = [];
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
