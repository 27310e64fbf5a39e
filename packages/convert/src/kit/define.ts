import type { Format } from "@fsonl/engine";
import type { FormatDeclaration } from "@fsonl/engine/internal";
import { defineCodec } from "@fsonl/engine/internal";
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
