import { defineFormat, type Format, functionsOf } from "@fsonl/convert/kit";
import { declaration } from "./declaration.js";

/** The Aeon format, for `convert`. */
export const format: Format = defineFormat(declaration, {
  read() {},
  write: () => ({ record() {} }),
});

/** Convert Aeon text to FSONL or to a value, and back. */
export const { toFsonl, fromFsonl, parse, stringify } = functionsOf(format);
