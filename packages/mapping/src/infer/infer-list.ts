import { ByteWriter, quote } from "@fsonl/core/internal";
import {
  type Context,
  Data,
  Flow,
  type Options,
  Position,
  Records,
  type Task,
} from "@fsonl/engine/internal";
import type { TypeSet } from "../notes/mapped-type.js";
import { planList } from "./plan.js";
import type { SchemaStats } from "./stats.js";
import { StatsStage } from "./stats-stage.js";
import { SAMPLE_SIZE, TagChooser } from "./tag.js";
import { forgetDictionaries } from "./types.js";

/** Reads a list through, and decides its tag and its types. */
export function* inferList(data: Data, context: Context): Task<TypeSet> {
  const tag = yield* chooseTag(data, context);
  return planInferred(yield* gatherStats(data, tag, context), tag, context.options);
}

export function planInferred(stats: SchemaStats, tag: string | null, options: Options): TypeSet {
  for (const { keys } of stats.types.values()) {
    for (const { value } of keys.values()) forgetDictionaries(value);
  }
  forgetDictionaries(stats.whole);
  return planList(stats, tag, options);
}

export function* gatherStats(data: Data, tag: string | null, context: Context): Task<SchemaStats> {
  const examples = tag === null ? data.examples?.() : undefined;
  const source = examples ? Data.hold(data.shape, examples) : data;
  for (let isShared = true; ; isShared = false) {
    const inference = new StatsStage(tag, context.forPass(true));
    if (!isShared) inference.spec = undefined;
    yield* Flow.consume(context.platform.runStage(inference, source.blocks(true)));
    const stats = inference.stats();
    if (stats) return stats;
  }
}

/** The tag that the options name, or else the one that suits the first records. */
export function* chooseTag(data: Data, context: Context): Task<string | null> {
  const { tag } = context.options;
  if (tag === false) return null;
  const chooser = new TagChooser();
  const count = yield* sample(data, context, chooser);
  if (tag === undefined) return chooser.choose();
  const spelling = chooser.spell(tag);
  if (count > 0 && !chooser.has(spelling)) {
    const notice = `none of the first records has a string under the tag ${quote(tag)}`;
    context.report.notices.add(notice);
  }
  return spelling;
}

/** Shows the chooser the first records, and gives their number. */
function* sample(data: Data, context: Context, chooser: TagChooser): Task<number> {
  const records = new Records(context.forPass(true));
  const at = new Position();
  const out = new ByteWriter();
  try {
    yield* Flow.consume(data.blocks(true), (block) => {
      records.each(block, at, out, (root) => {
        if (at.records < SAMPLE_SIZE) chooser.observe(records.tape, root);
        return at.records >= SAMPLE_SIZE;
      });
      return at.records >= SAMPLE_SIZE;
    });
  } catch (error) {
    throw at.locate(error);
  }
  return at.records;
}
