export { format, fromFsonl, jsonc, toFsonl } from "./format.js";
