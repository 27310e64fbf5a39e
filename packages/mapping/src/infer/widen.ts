import { ByteWriter } from "@fsonl/core/internal";
import { type Block, type Context, Position, Report, Task } from "@fsonl/engine/internal";
import type { MappedType } from "../notes/mapped-type.js";
import { chooseTag } from "./infer-list.js";
import { statsOf } from "./merge.js";
import { planMembers } from "./plan.js";
import { addObjectStats, MAX_KEYS, type ObjectStats, type SchemaStats } from "./stats.js";
import { StatsStage } from "./stats-stage.js";
import { forgetDictionaries } from "./types.js";

/**
 * Infers wider types for a schema that grows. It learns from the whole block in hand, so that records
 * which arrive together need one new type for each tag, and not one for each difference.
 */
export class Widener {
  private block!: Block;
  private ofBlock: SchemaStats["types"] | undefined;
  /** What each tag has had in the blocks that it has grown on. */
  private readonly known = new Map<string | null, ObjectStats>();
  private clock = 0;

  constructor(private readonly context: Context) {}

  enter(block: Block): void {
    this.block = block;
    this.ofBlock = undefined;
  }

  chooseTag(block: Block): string | null {
    const context = this.lenient();
    const tag = Task.runSync(chooseTag({ shape: "list", blocks: () => [block] }, context));
    for (const notice of context.report.notices) this.context.report.notices.add(notice);
    return tag;
  }

  /**
   * A type for the block's records with this value of the tag, which also covers `latest`.
   * Null if there are too many keys for any, and undefined if the block has nothing new to offer.
   */
  widen(
    name: string,
    tag: string | null,
    is: string | null,
    latest: MappedType | undefined,
    mayBeRefused: boolean,
  ): MappedType | null | undefined {
    const found = this.gather(tag).get(is);
    if (!found) return undefined;
    // The block counts only once. If this type is not taken, a later record may still ask for it.
    if (mayBeRefused) this.ofBlock?.set(is, { count: 0, first: found.first, keys: new Map() });
    else this.ofBlock?.delete(is);
    const covered = latest && statsOf([{ tag, types: [latest] }]).types.get(is);
    let stats = this.known.get(is);
    if (covered) stats = addObjectStats(stats, covered);
    stats = addObjectStats(stats, found);
    this.known.delete(is);
    if (stats.keys.size > MAX_KEYS) return null;
    this.known.set(is, stats);
    for (const { value } of stats.keys.values()) forgetDictionaries(value);
    return planMembers(name, is, stats, tag, this.context.options.named);
  }

  private gather(tag: string | null): SchemaStats["types"] {
    const { block } = this;
    if (this.ofBlock) return this.ofBlock;
    const stage = new StatsStage(tag, this.lenient());
    // Keys that come later go behind those of the schema, which count from 0.
    this.clock += block.bytes.length + 2 ** 20;
    const at = Object.assign(new Position(), { records: 1, bytes: this.clock });
    stage.run(block, at, new ByteWriter());
    this.ofBlock = stage.stats()?.types ?? new Map();
    return this.ofBlock;
  }

  /** A bad line is reported when its turn comes, after the good ones before it. */
  private lenient(): Context {
    return this.context.with({ options: { skipInvalid: true }, report: new Report() });
  }
}
