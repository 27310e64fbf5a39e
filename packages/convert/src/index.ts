export type {
  BuiltInFormat,
  BuiltInLossCode,
  ConvertOptions,
  ConvertSource,
  DataValue,
  Format,
  Loss,
  LossCode,
  WithNotices,
} from "@fsonl/engine";
export { Datetime } from "@fsonl/engine";
export { fsonl, mergeSchemas } from "@fsonl/mapping";
export { type Conversion, type ConvertResult, convert, inferSchema } from "./convert.js";
export { type RecordStream, readRecords, type ValueResult, writeRecords } from "./records.js";
