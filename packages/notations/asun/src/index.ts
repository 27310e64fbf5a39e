export { format, fromFsonl, parse, stringify, toFsonl } from "./format.js";
