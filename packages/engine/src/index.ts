export type { WithNotices } from "./call.js";
export type { ConvertSource } from "./input/feeds.js";
export type { Format, FormatDeclaration, Head } from "./model/format.js";
export type { BuiltInFormat, BuiltInLossCode, Loss, LossCode } from "./model/losses.js";
export { type ConvertOptions, SHARED_OPTIONS } from "./model/options.js";
export { datetimeKind } from "./model/rfc3339.js";
export type { DataValue } from "./values/build.js";
export { Datetime } from "./values/datetime.js";
