import { functionsOf } from "@fsonl/convert/kit";
import { format } from "./format.js";

/** Convert JSON5 text to FSONL, and back. */
export const { toFsonl, fromFsonl } = functionsOf(format);
