import type { BuiltInFormat } from "@fsonl/convert";
import { valueFunctionsOf } from "@fsonl/convert/kit";
import { createFormat } from "./codec.js";
import { LibraryReader } from "./library/library-reader.js";

/** The YAML format, for `convert`. */
export const format: BuiltInFormat = createFormat({ loadLibrary: () => LibraryReader });

/** Convert YAML text to a value, and back. */
export const { parse, stringify } = valueFunctionsOf(format);
