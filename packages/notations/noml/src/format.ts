import type { BuiltInFormat } from "@fsonl/convert/kit";
import { defineUntypedFormat, fits64Bits, valueFunctionsOf } from "@fsonl/convert/kit";
import { declaration } from "./declaration.js";
import { read } from "./reader.js";
import { write } from "./writer.js";

/** The NOML format, for `convert`. */
export const format: BuiltInFormat = defineUntypedFormat(declaration, {
  read,
  write,
  comment: { open: "#" },
  wraps: true,
  holds: { number: fits64Bits, nonFinite: (chosen) => chosen },
});

/** Convert NOML text to a value, and back. */
export const { parse, stringify } = valueFunctionsOf(format);
