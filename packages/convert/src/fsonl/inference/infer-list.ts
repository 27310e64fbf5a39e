import { ByteWriter, quote } from "@fsonl/core/internal";
import type { Options } from "../../model/options.js";
import type { Shape } from "../../model/shape.js";
import { type Context, contextFor } from "../../pipeline/flows/context.js";
import type { Data } from "../../pipeline/flows/data.js";
import { consume, type Task } from "../../pipeline/flows/flow.js";
import { placeSourceFault, startPosition } from "../../pipeline/flows/stage.js";
import { Records } from "../../pipeline/records/records.js";
import type { Mapping } from "../mapping/mapping.js";
import type { Census } from "./census.js";
import { Inference } from "./inference.js";
import { planList } from "./plan.js";
import { SAMPLE_SIZE, TagChooser } from "./tag.js";
import { forgetDictionaries } from "./types.js";

/** Rehearses a list, and decides its tag and its types. */
export function* inferList(data: Data, context: Context): Task<Mapping> {
  const tag = yield* chooseTag(data, context);
  return planCensus(yield* takeCensus(data, tag, context), tag, data.shape, context.options);
}

/** If threads share the work and reach a cap, one does it over. */
export function* takeCensus(
  data: Data,
  tag: string | null,
  context: Context,
  isShared = true,
): Task<Census> {
  const inference = new Inference(tag, contextFor(true, context));
  if (!isShared) inference.recipe = undefined;
  yield* consume(context.platform.runStage(inference, data.blocks(true)));
  return inference.census() ?? (yield* takeCensus(data, tag, context, false));
}

export function planCensus(
  census: Census,
  tag: string | null,
  shape: Shape,
  options: Options,
): Mapping {
  for (const { keys } of census.types.values()) {
    for (const { value } of keys.values()) forgetDictionaries(value);
  }
  forgetDictionaries(census.whole);
  return planList(census, tag, shape, options);
}

export function* chooseTag(data: Data, context: Context): Task<string | null> {
  const { tag } = context.options;
  if (tag === false) return null;
  const chooser = new TagChooser();
  const records = new Records(contextFor(true, context));
  const at = startPosition();
  const out = new ByteWriter();
  const sample = (root: number) => at.records >= SAMPLE_SIZE || chooser.observe(records.tape, root);
  try {
    yield* consume(data.blocks(true), (block) => {
      records.each(block, at, out, sample);
      return at.records >= SAMPLE_SIZE;
    });
  } catch (error) {
    throw placeSourceFault(error, at);
  }
  if (tag === undefined) return chooser.choose();
  const spelling = chooser.spell(tag);
  if (at.records > 0 && !chooser.has(spelling)) {
    context.report.notices.add(
      `none of the first records has a string under the tag ${quote(tag)}`,
    );
  }
  return spelling;
}
