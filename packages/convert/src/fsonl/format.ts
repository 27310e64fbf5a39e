import { defineFormat, type Format } from "../pipeline/codec.js";
import { readFsonl } from "./reading/read.js";
import { writeFsonl } from "./writing/write.js";

/** The FSONL format. */
export const fsonl: Format = defineFormat({ name: "fsonl", read: readFsonl, write: writeFsonl });
