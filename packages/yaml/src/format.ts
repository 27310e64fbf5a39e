import type { BuiltInFormat } from "@fsonl/convert";
import { valueFunctionsOf } from "@fsonl/convert/kit";
import { createFormat } from "./codec.js";
import { GeneralReader } from "./library/library-reader.js";

/** The YAML format, for `convert`. */
export const format: BuiltInFormat = createFormat({ loadGeneral: () => GeneralReader });

/** Convert YAML text to a value, and back. */
export const { parse, stringify } = valueFunctionsOf(format);
