import type { BuiltInFormat } from "@fsonl/convert";
import { valueFunctionsOf } from "@fsonl/convert/kit";
import { Codec, Flow, Records } from "@fsonl/engine/internal";
import { declaration } from "./declaration.js";
import { read } from "./reader.js";

/** The NDJSON format, for `convert`. */
export const format: BuiltInFormat = Codec.define({
  ...declaration,
  readsInSteps: true,
  hasLinearCost: true,
  keepsSpelling: true,
  isJsonLines: true,
  read,
  write(data, context) {
    const stage = Records.compactStage(data.shape, context);
    return Flow.map(context.platform.runStage(stage, data.blocks(false)), (block) => block.bytes);
  },
});

/** Convert NDJSON text to a value, and back. */
export const { parse, stringify } = valueFunctionsOf(format);
