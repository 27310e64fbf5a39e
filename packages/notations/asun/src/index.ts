export type { AsunOptions } from "./declaration.js";
export { format, parse, stringify } from "./format.js";
export { fromFsonl, toFsonl } from "./fsonl.js";
