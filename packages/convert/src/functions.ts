import { type ConvertResult, convertText } from "./convert.js";
import { fsonl } from "./fsonl/format.js";
import type { Format } from "./model/format.js";
import type { ConvertOptions } from "./model/options.js";
import { parseText, stringifyValue, type ValueResult } from "./records.js";
import type { WithNotices } from "./result.js";

/** What the package of every format exports, beside the format itself. All are synchronous. */
export interface FormatFunctions<Own = unknown> {
  /** Converts text in this format to FSONL. */
  toFsonl(this: void, text: string, options?: ConvertOptions & Own): WithNotices<ConvertResult>;
  /** Converts FSONL text to this format. */
  fromFsonl(this: void, text: string, options?: ConvertOptions & Own): WithNotices<ConvertResult>;
  /** Reads text in this format as a JavaScript value. A list is an array. */
  parse(this: void, text: string, options?: ConvertOptions & Own): WithNotices<ValueResult>;
  /** Writes a JavaScript value in this format. An array is a list. */
  stringify(this: void, value: unknown, options?: ConvertOptions & Own): WithNotices<ConvertResult>;
}

/** Makes the functions that the package of a format exports. */
export function functionsOf<Own>(format: Format<Own>): FormatFunctions<Own> {
  return {
    toFsonl: (text, options) => convertText(text, format, fsonl, options),
    fromFsonl: (text, options) => convertText(text, fsonl, format, options),
    parse: (text, options) => parseText(text, format, options),
    stringify: (value, options) => stringifyValue(value, format, options),
  };
}
