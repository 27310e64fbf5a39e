import type { Format, FormatDeclaration } from "@fsonl/engine";
import { Codec } from "@fsonl/engine/internal";
import { Encoder } from "@fsonl/mapping/internal";
import type { Definition } from "./definition.js";
import { readWith } from "./read.js";
import { writeWith } from "./write.js";

/** Makes a format that `convert` takes as `from` and `to`. */
export function defineFormat<Own = unknown>(
  declaration: FormatDeclaration,
  definition: Definition<Own>,
): Format<Own> {
  const general = definition as Definition;
  return Codec.define({
    ...codecFor(declaration, general),
    *write(data, context) {
      const isTyped = definition.namesTypes && data.shape !== "document";
      const encoder = isTyped ? yield* Encoder.infer(data, context) : undefined;
      yield* writeWith(general, data, context, encoder);
    },
  });
}

/** The same without `namesTypes`, so that a bundle of the format needs no schema inference. */
export function defineUntypedFormat<Own = unknown>(
  declaration: FormatDeclaration,
  definition: Definition<Own> & { readonly namesTypes?: false },
): Format<Own> {
  return Codec.define(codecFor(declaration, definition as Definition));
}

function codecFor(declaration: FormatDeclaration, definition: Definition): Codec {
  return {
    ...declaration,
    comments: definition.comment !== undefined,
    tags: false,
    read: (input, context) => readWith(definition, input, context),
    write: (data, context) => writeWith(definition, data, context),
  };
}
