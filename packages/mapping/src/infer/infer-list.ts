import { ByteWriter, quote } from "@fsonl/core/internal";
import { type Context, Data, Flow, Position, Records, type Task } from "@fsonl/engine/internal";
import { DEFAULT_TAG, type TypeSet } from "../notes/mapped-type.js";
import { planList } from "./plan.js";
import type { SchemaStats } from "./stats.js";
import { StatsStage } from "./stats-stage.js";
import { SAMPLE_SIZE, TagChooser } from "./tag.js";
import { forgetDictionaries } from "./types.js";

/** Reads a list through, and decides its tag and its types. */
export function* inferList(data: Data, context: Context): Task<TypeSet> {
  // If all records have a `type`, that is the tag. Trying it first spares a small file the pass that chooses one.
  const first = new TagChooser(true);
  if (context.options.tag === undefined) yield* sample(data, context, first, 1);
  let stats = first.has(DEFAULT_TAG) ? yield* gatherStats(data, DEFAULT_TAG, context) : undefined;
  const isSure = stats && !stats.types.has(null) && !stats.whole;
  const tag = isSure ? DEFAULT_TAG : yield* chooseTag(data, context);
  if (!stats || tag !== DEFAULT_TAG) stats = yield* gatherStats(data, tag, context);
  for (const { keys } of stats.types.values()) {
    for (const { value } of keys.values()) forgetDictionaries(value);
  }
  forgetDictionaries(stats.whole);
  return planList(stats, tag, context.options);
}

function* gatherStats(data: Data, tag: string | null, context: Context): Task<SchemaStats> {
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
  if (tag === undefined) {
    // Choosing by name needs the values of only a few keys.
    const byName = new TagChooser(true);
    yield* sample(data, context, byName);
    const telling = byName.chooseByName();
    if (telling) return telling;
  }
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
function* sample(
  data: Data,
  context: Context,
  chooser: TagChooser,
  size = SAMPLE_SIZE,
): Task<number> {
  const records = new Records(context.forPass(true));
  const at = new Position();
  const out = new ByteWriter();
  let isDone = false;
  try {
    yield* Flow.consume(data.blocks(true), (block) => {
      records.each(block, at, out, (root) => {
        if (at.records >= size) return true;
        chooser.observe(records.tape, root);
        isDone = chooser.hasGivenUp;
        return isDone;
      });
      return isDone || at.records >= size;
    });
  } catch (error) {
    throw at.locate(error);
  }
  return at.records;
}
