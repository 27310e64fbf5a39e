// What the command needs beyond a program: standard streams, and its other subcommands. Nothing
// here is promised to anyone else.

export { type Problem, toProblem, UsageError, withFile } from "./errors.js";
export { yieldToEventLoop } from "./files/event-loop.js";
export { streamFeed } from "./files/feeds.js";
export { writeWhileOpen } from "./files/write-all.js";
export type { Host } from "./host.js";
export type { PassedOver, Result } from "./migrate/job.js";
export { runMigration } from "./migrate/migrate.js";
export type { Totals } from "./migrate/totals.js";
export { nameOf, withInputFile } from "./sources/source.js";
export { runConversion } from "./tasks/convert-file.js";
export { expandInputs, expandPaths } from "./tasks/expand.js";
export { formatFile } from "./tasks/format-file.js";
export { openOutput } from "./tasks/output.js";
export { Pool } from "./threads/pool.js";
