export { format, fromFsonl, toFsonl } from "./format.js";
