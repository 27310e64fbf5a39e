export type { WithNotices } from "./call.js";
export type { ConvertSource } from "./input/feeds.js";
export type { Format } from "./model/format.js";
export type { BuiltInFormat, BuiltInLossCode, Loss, LossCode } from "./model/losses.js";
export type { ConvertOptions } from "./model/options.js";
export type { DataValue } from "./values/build.js";
export { Datetime } from "./values/datetime.js";
