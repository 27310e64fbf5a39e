import type { BuiltInFormat } from "@fsonl/convert/kit";
import { defineFormat, fits64Bits, valueFunctionsOf, withoutExponent } from "@fsonl/convert/kit";
import { declaration } from "./declaration.js";
import { read } from "./parser.js";
import { write } from "./writer.js";

/** The Aeon format, for `convert`. */
export const format: BuiltInFormat = defineFormat(declaration, {
  read,
  write,
  comment: { open: "#" },
  space: /\p{White_Space}/uy,
  wraps: true,
  generates: true,
  namesTypes: true,
  holds: { number: (text) => fits64Bits(text) && withoutExponent(text) !== undefined },
});

/** Convert Aeon text to a value, and back. */
export const { parse, stringify } = valueFunctionsOf(format);
