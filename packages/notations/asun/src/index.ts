export { format, fromFsonl, parse, stringify, toFsonl } from "./format.js";
export type { AsunOptions } from "./options.js";
