// What the command needs beyond a program: standard streams, and its other subcommands. Nothing
// here is promised to anyone else.
export { streamFeed } from "./files/feeds.js";
export { takeTurn } from "./files/turns.js";
export { writeAll, writeWhileOpen } from "./files/write-all.js";
export type { Host } from "./host.js";
export type { PassedOver, Result } from "./migrate/job.js";
export { runMigration } from "./migrate/migrate.js";
export type { Totals } from "./migrate/totals.js";
export { blame, type Problem, Refusal, toProblem } from "./problem.js";
export { nameOf, withSource } from "./sources/source.js";
export { runConversion } from "./tasks/convert-file.js";
export { expandPaths } from "./tasks/expand.js";
export { formatFile } from "./tasks/format-file.js";
export { openOutput } from "./tasks/output.js";
export { Pool } from "./threads/pool.js";
