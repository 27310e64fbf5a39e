import type { BuiltInFormat } from "@fsonl/convert";
import { valueFunctionsOf } from "@fsonl/convert/kit";
import { Codec } from "@fsonl/engine/internal";
import { declaration } from "./declaration.js";
import { read } from "./reader.js";
import { write } from "./writer.js";

/** The JSON format, for `convert`. */
export const format: BuiltInFormat = Codec.define({
  ...declaration,
  readsInSteps: true,
  hasLinearCost: true,
  keepsSpelling: true,
  read,
  write,
});

/** Convert JSON text to a value, and back. */
export const { parse, stringify } = valueFunctionsOf(format);
