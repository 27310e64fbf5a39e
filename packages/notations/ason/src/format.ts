import { type BuiltInFormat, defineUntypedFormat, valueFunctionsOf } from "@fsonl/convert/kit";
import { declaration } from "./declaration.js";
import { read, stream } from "./parser.js";
import { holdsDatetime } from "./strings.js";
import { holdsNumber, write } from "./writer.js";

/** The ASON format, for `convert`. */
export const format: BuiltInFormat = defineUntypedFormat(declaration, {
  read,
  stream,
  write,
  // Block comments nest, which the lexer sees to.
  comment: { open: "//" },
  repeatsKeys: true,
  holds: { number: holdsNumber, datetime: holdsDatetime, nonFinite: () => "keep" },
});

/** Convert ASON text to a value, and back. */
export const { parse, stringify } = valueFunctionsOf(format);
