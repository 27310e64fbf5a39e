import { type BuiltInFormat, defineUntypedFormat, valueFunctionsOf } from "@fsonl/convert/kit";
import { declaration } from "./declaration.js";
import { read } from "./reader.js";
import { write } from "./writer.js";

/** The MON format, for `convert`. */
export const format: BuiltInFormat = defineUntypedFormat(declaration, {
  read,
  write,
  comment: { open: "//" },
  space: /\p{White_Space}/uy,
  wraps: true,
  holds: { nonFinite: (chosen) => (chosen === "keep" ? "string" : chosen) },
});

/** Convert MON text to a value, and back. */
export const { parse, stringify } = valueFunctionsOf(format);
