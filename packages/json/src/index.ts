export { format, fromFsonl, jsonc, parse, stringify, toFsonl } from "./format.js";
