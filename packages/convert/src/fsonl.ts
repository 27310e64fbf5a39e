import { defineFormat, type Format } from "./format.js";
import { readFsonl } from "./from-fsonl/read.js";
import { writeFsonl } from "./to-fsonl/write.js";

/** The FSONL format. */
export const fsonl: Format = defineFormat({ name: "fsonl", read: readFsonl, write: writeFsonl });
