export { fsonl } from "./format.js";
export { mergeSchemas } from "./infer/merge.js";
