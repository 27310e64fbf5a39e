import { type ConvertOptions, type ConvertResult, type Format, fsonl } from "@fsonl/convert";
import { convertText, defineFormat } from "@fsonl/convert/internal";
import { read } from "./reader.js";
import { write } from "./writer.js";

/** The JSON format, for `convert`. */
export const format: Format = defineFormat({ name: "json", read, write });

/** Converts JSON text to FSONL. */
export function toFsonl(text: string, options?: ConvertOptions): ConvertResult {
  return convertText(text, format, fsonl, options);
}

/** Converts FSONL text to JSON. */
export function fromFsonl(text: string, options?: ConvertOptions): ConvertResult {
  return convertText(text, fsonl, format, options);
}
