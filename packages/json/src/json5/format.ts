import { type BuiltInFormat, defineUntypedFormat, valueFunctionsOf } from "@fsonl/convert/kit";
import { json5 } from "../declaration.js";
import { read, stream } from "./parser.js";
import { write } from "./writer.js";

/** The JSON5 format, for `convert`. */
export const format: BuiltInFormat = defineUntypedFormat(json5, {
  read,
  stream,
  write,
  comment: { open: "//" },
  repeatsKeys: true,
  holds: { nonFinite: () => "keep" },
});

/** Convert JSON5 text to a value, and back. */
export const { parse, stringify } = valueFunctionsOf(format);
