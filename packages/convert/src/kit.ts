export { type FormatFunctions, functionsOf } from "./functions.js";
export type { FormatDeclaration, Head } from "./model/format.js";
export { SHARED_OPTIONS } from "./model/options.js";
