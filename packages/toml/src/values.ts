import type { BuiltInFormat } from "@fsonl/convert";
import { valueFunctionsOf } from "@fsonl/convert/kit";
import { Codec } from "@fsonl/engine/internal";
import { declaration } from "./declaration.js";
import { read } from "./reader.js";
import { write } from "./writer.js";

/** It lacks `outlining`, so that a bundle of `parse` and `stringify` does too. */
export const codec: BuiltInFormat = Codec.define({
  ...declaration,
  comments: true,
  blankIsObject: true,
  hasLinearCost: true,
  read,
  write,
});

/** Convert TOML text to a value, and back. */
export const { parse, stringify } = valueFunctionsOf(codec);
