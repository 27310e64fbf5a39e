export type { BuiltInLossCode } from "@fsonl/convert";
export { type Log, type LogOptions, openLog } from "./log/open-log.js";
export {
  type MigrateOptions,
  type MigrationProgress,
  type MigrationReport,
  migrate,
} from "./migrate/migrate.js";
export type { FileOptions } from "./options.js";
export { convertFile, type FileResult } from "./tasks/convert-file.js";
