import { type BuiltInFormat, defineUntypedFormat, valueFunctionsOf } from "@fsonl/convert/kit";
import { declaration } from "./declaration.js";
import { read } from "./reader.js";
import { holdsNumber, write } from "./writer.js";

/** The JSSON format, for `convert`. */
export const format: BuiltInFormat = defineUntypedFormat(declaration, {
  read,
  write,
  comment: { open: "//" },
  wraps: true,
  generates: true,
  holds: { null: false, number: holdsNumber, nonFinite: () => "string" },
});

/** Convert JSSON text to a value, and back. */
export const { parse, stringify } = valueFunctionsOf(format);
