import { type BuiltInFormat, defineFormat, functionsOf } from "@fsonl/convert/kit";
import { declaration } from "./declaration.js";
import { read } from "./reader.js";
import { holds, write } from "./writer.js";

/** The JSSON format, for `convert`. */
export const format: BuiltInFormat = defineFormat(declaration, {
  read,
  write,
  comment: { open: "//" },
  wraps: true,
  generates: true,
  holds,
});

/** Convert JSSON text to FSONL or to a value, and back. */
export const { toFsonl, fromFsonl, parse, stringify } = functionsOf(format);
