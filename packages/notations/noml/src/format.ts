import { type BuiltInFormat, defineFormat, fits64Bits, functionsOf } from "@fsonl/convert/kit";
import { declaration } from "./declaration.js";
import { read } from "./reader.js";
import { write } from "./writer.js";

/** The NOML format, for `convert`. */
export const format: BuiltInFormat = defineFormat(declaration, {
  read,
  write,
  comment: { open: "#" },
  wraps: true,
  holds: { number: fits64Bits, nonFinite: (chosen) => chosen },
});

/** Convert NOML text to FSONL or to a value, and back. */
export const { toFsonl, fromFsonl, parse, stringify } = functionsOf(format);
