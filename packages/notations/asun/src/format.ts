import { type BuiltInFormat, defineUntypedFormat, valueFunctionsOf } from "@fsonl/convert/kit";
import { type AsunOptions, declaration } from "./declaration.js";
import { BINARY_HINT } from "./lexer.js";
import { read, stream } from "./parser.js";
import { write } from "./writer.js";

/** The ASUN format, for `convert`. */
export const format: BuiltInFormat<AsunOptions> = defineUntypedFormat(declaration, {
  read,
  stream,
  write,
  comment: { open: "/*", close: "*/" },
  generates: true,
  binaryHint: BINARY_HINT,
});

/** Convert ASUN text to a value, and back. */
export const { parse, stringify } = valueFunctionsOf(format);
