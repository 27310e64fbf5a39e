import type { ConvertOptions, DataValue, LossCode, WithNotices } from "@fsonl/engine";
import type { CodedFormat } from "@fsonl/engine/internal";
import { fsonl } from "@fsonl/mapping";
import { type ConvertResult, convertText } from "./convert.js";
import { parseText, stringifyValue, type ValueResult } from "./records.js";

/** What the package of every format exports, beside the format itself. All are synchronous. */
export interface FormatFunctions<Own = unknown, Code extends string = LossCode> {
  /** Converts text in this format to FSONL. */
  toFsonl(
    this: void,
    text: string,
    options?: ConvertOptions & Own,
  ): WithNotices<ConvertResult<Code>>;
  /** Converts FSONL text to this format. */
  fromFsonl(
    this: void,
    text: string,
    options?: ConvertOptions & Own,
  ): WithNotices<ConvertResult<Code>>;
  /** Reads text in this format as a value that you know to be a `T`. Nothing checks that it is. */
  parse<T = DataValue>(
    this: void,
    text: string,
    options?: ConvertOptions & Own,
  ): WithNotices<ValueResult<NoInfer<T>, Code>>;
  /** Reads text in this format as a JavaScript value. A list is an array. */
  parse(
    this: void,
    text: string,
    options?: ConvertOptions & Own,
  ): WithNotices<ValueResult<DataValue, Code>>;
  /** Writes a JavaScript value in this format. An array is a list. */
  stringify(
    this: void,
    value: unknown,
    options?: ConvertOptions & Own,
  ): WithNotices<ConvertResult<Code>>;
}

/** Makes the functions that the package of a format exports. */
export function functionsOf<Own, Code extends string = string>(
  format: CodedFormat<Own, Code>,
): FormatFunctions<Own, NoInfer<Code>> {
  return {
    toFsonl: (text, options) => convertText(text, format, fsonl, options),
    fromFsonl: (text, options) => convertText(text, fsonl, format, options),
    ...valueFunctionsOf(format),
  } as FormatFunctions<Own, Code>;
}

/**
 * Makes only `parse` and `stringify`. Call `functionsOf` in another module, and a bundler can leave
 * out the FSONL mapping for programs that use just these two.
 */
export function valueFunctionsOf<Own, Code extends string = string>(
  format: CodedFormat<Own, Code>,
): Pick<FormatFunctions<Own, NoInfer<Code>>, "parse" | "stringify"> {
  return {
    parse: (text: string, options?: ConvertOptions) => parseText(text, format, options),
    stringify: (value, options) => stringifyValue(value, format, options),
  } as FormatFunctions<Own, Code>;
}
