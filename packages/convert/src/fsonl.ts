import { defineFormat, type Format } from "./format.js";
import { readFsonl } from "./mapping/read-fsonl.js";
import { writeFsonl } from "./mapping/write-fsonl.js";

/** The FSONL format. */
export const fsonl: Format = defineFormat({ name: "fsonl", read: readFsonl, write: writeFsonl });
