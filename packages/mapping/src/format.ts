import type { BuiltInFormat } from "@fsonl/engine";
import { Codec, Flow } from "@fsonl/engine/internal";
import { declaration } from "./declaration.js";
import { readFsonl } from "./read/read.js";
import { writeSmallList } from "./small-lists.js";
import { plan } from "./write/write.js";

/** The FSONL format. */
export const fsonl: BuiltInFormat = Codec.define({
  ...declaration,
  readsInSteps: true,
  hasLinearCost: true,
  keepsSpelling: true,
  comments: true,
  tags: true,
  plan,
  writeSmallList,
  read: readFsonl,
  *write(data, context) {
    yield* Flow.map((yield* plan(data, context)).write(), (block) => block.bytes);
  },
});
