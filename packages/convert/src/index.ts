export { type Conversion, type ConvertResult, convert, inferSchema } from "./convert.js";
export { fsonl } from "./fsonl/format.js";
export { mergeSchemas } from "./fsonl/inference/merge.js";
export type { Format } from "./model/format.js";
export type { Loss, LossCode } from "./model/losses.js";
export type { ConvertOptions } from "./model/options.js";
export type { ConvertSource } from "./pipeline/input/feeds.js";
