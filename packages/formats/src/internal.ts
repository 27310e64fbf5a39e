// What the packages above this one share. Nothing here is promised to anyone else.
export { chooseFormat } from "./choose.js";
export { isJsonLine } from "./detect.js";
export { COMPRESSED, type FormatName, formatNamed, loadCodec } from "./find.js";
export { checkOutputName } from "./foreign.js";
