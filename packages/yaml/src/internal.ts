// What the command uses in place of the index. Nothing here is promised to anyone else.
import type { Format } from "@fsonl/convert";
import { createFormat } from "./codec.js";

/** Loads the `yaml` library only for a text that needs it, and so cannot be read synchronously. */
export const format: Format = createFormat({
  loadLibrary: async () => (await import("./library/library-reader.js")).LibraryReader,
});
