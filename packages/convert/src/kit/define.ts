import type { Format, FormatDeclaration } from "../model/format.js";
import { defineCodec } from "../pipeline/codec.js";
import type { Definition } from "./definition.js";
import { readWith } from "./read.js";
import { writeWith } from "./write.js";

/** Makes a format that `convert` takes as `from` and `to`. */
export function defineFormat<Own = unknown>(
  declaration: FormatDeclaration,
  definition: Definition<Own>,
): Format<Own> {
  const general = definition as Definition;
  return defineCodec({
    ...declaration,
    comments: definition.comment !== undefined,
    tags: false,
    read: (input, context) => readWith(general, input, context),
    write: (data, context) => writeWith(general, data, context),
  });
}
