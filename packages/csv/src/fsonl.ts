import { functionsOf } from "@fsonl/convert/kit";
import { format } from "./format.js";

/** Convert CSV text to FSONL, and back. */
export const { toFsonl, fromFsonl } = functionsOf(format);
