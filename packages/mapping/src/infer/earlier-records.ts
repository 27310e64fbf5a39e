import { KernelDispatcher } from "../wasm/dispatcher.js";
import type { KernelTables } from "../wasm/tables.js";
import { ANYTHING, addStats, type SchemaStats, type ValueStats } from "./stats.js";
import { type AddCounts, describeStats } from "./stats-tables.js";

/** The keys and kinds of value that earlier lists with one tag had. The kernel can count a list that has no others. */
export class EarlierRecords {
  private all: SchemaStats = { types: new Map() };
  private tables: KernelTables | undefined;
  private addCounts: AddCounts | undefined;

  constructor(readonly tag: string | null) {}

  /** The statistics of these lines alone. */
  count(lines: Uint8Array): SchemaStats | undefined {
    if (!KernelDispatcher.runAllLines(this.tables, lines)) return undefined;
    const stats: SchemaStats = { types: new Map() };
    this.addCounts?.(stats);
    return stats;
  }

  /** It starts afresh when there is too much to keep. */
  add(stats: SchemaStats): void {
    // A place whose type is `any` would swallow what is known of it, for all later lists.
    const types = Array.from(stats.types.values(), (members) => ({ kinds: 0, members }));
    if ([...types, stats.whole].some(hasAny)) return;
    addStats(this.all, stats);
    this.tables = KernelDispatcher.compileToKeep((tables) => {
      this.addCounts = describeStats(tables, this.all, this.tag, true);
    });
    if (!this.tables) this.all = { types: new Map() };
  }
}

function hasAny({ kinds, items, members }: ValueStats = { kinds: 0 }): boolean {
  const inner = [items, ...Array.from(members?.keys.values() ?? [], ({ value }) => value)];
  return (kinds & ANYTHING) !== 0 || inner.some((each) => each && hasAny(each));
}
