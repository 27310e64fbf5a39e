export { format } from "./format.js";
export { fromFsonl, toFsonl } from "./fsonl.js";
export { parse, stringify } from "./values.js";
