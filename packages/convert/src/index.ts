export { type Conversion, type ConvertResult, convert, inferSchema } from "./convert.js";
export type { Format } from "./format.js";
export { fsonl } from "./fsonl.js";
export { mergeSchemas } from "./inference/merge.js";
export type { ConvertSource } from "./input/feeds.js";
export type { Loss, LossCode } from "./losses.js";
export type { ConvertOptions } from "./options.js";
