import type { BuiltInFormat } from "../model/losses.js";
import { defineCodec } from "../pipeline/codec.js";
import { declaration } from "./declaration.js";
import { readFsonl } from "./reading/read.js";
import { writeFsonl } from "./writing/write.js";

/** The FSONL format. */
export const fsonl: BuiltInFormat = defineCodec({
  ...declaration,
  isQuick: true,
  isLinear: true,
  keepsSpelling: true,
  comments: true,
  tags: true,
  read: readFsonl,
  write: writeFsonl,
});
