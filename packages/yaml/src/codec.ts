import type { Format } from "@fsonl/convert";
import { Codec } from "@fsonl/engine/internal";
import { declaration } from "./declaration.js";
import { outlining } from "./outline/compose.js";
import { type ReaderSetup, read } from "./reader.js";
import { write } from "./write/writer.js";

export function createFormat(setup: ReaderSetup): Format {
  return Codec.define({
    ...declaration,
    comments: true,
    tags: true,
    hasLinearCost: true,
    read: (input, context) => read(input, context, setup),
    write,
    outlining,
    joinNotice: ({ shape }, { options }) =>
      shape === "documents" &&
      !options.yamlDocuments &&
      "the documents become one list; --yaml-documents keeps them apart",
  });
}
