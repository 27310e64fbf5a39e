export { format, parse, stringify, tsv } from "./format.js";
export { fromFsonl, toFsonl } from "./fsonl.js";
