// What the packages above this one share. Nothing here is promised to anyone else.
export { chooseFormat } from "./choose.js";
export { isJsonLine } from "./detect.js";
export type { FormatName } from "./lookup.js";
export { checkOutputName } from "./unsupported-names.js";
