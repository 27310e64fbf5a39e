import type { BuiltInFormat } from "@fsonl/convert";
import { type FormatDeclaration, valueFunctionsOf } from "@fsonl/convert/kit";
import { Codec } from "@fsonl/engine/internal";
import { declaration, withTabs } from "./declaration.js";
import { read } from "./reader.js";
import { write } from "./writer.js";

/** `usual` is the delimiter that the format's name promises. */
const define = (declared: FormatDeclaration, usual: string): BuiltInFormat =>
  Codec.define({
    ...declared,
    readsInSteps: true,
    hasLinearCost: true,
    read: (input, context) => read(input, context, usual),
    write: (data, context) => write(data, context, usual),
  });

/** The CSV format, for `convert`. */
export const format: BuiltInFormat = define(declaration, ",");

/** Tab-separated values, for `convert`. */
export const tsv: BuiltInFormat = define(withTabs, "\t");

/** Convert CSV text to a value, and back. */
export const { parse, stringify } = valueFunctionsOf(format);
