export { fsonl } from "./format.js";
export { mergeSchemas } from "./mapping.js";
