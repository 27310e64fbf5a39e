import { type ConvertResult, convertText } from "./convert.js";
import { fsonl } from "./fsonl/format.js";
import type { Format } from "./model/format.js";
import type { ConvertOptions } from "./model/options.js";

/** What the package of every format exports, beside the format itself. All are synchronous. */
export interface FormatFunctions<Own = unknown> {
  /** Converts text in this format to FSONL. */
  toFsonl(this: void, text: string, options?: ConvertOptions & Own): ConvertResult;
  /** Converts FSONL text to this format. */
  fromFsonl(this: void, text: string, options?: ConvertOptions & Own): ConvertResult;
}

/** Makes the functions that the package of a format exports. */
export function functionsOf<Own>(format: Format<Own>): FormatFunctions<Own> {
  return {
    toFsonl: (text, options) => convertText(text, format, fsonl, options),
    fromFsonl: (text, options) => convertText(text, fsonl, format, options),
  };
}
