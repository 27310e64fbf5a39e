// What the command needs beyond a program: standard streams, and its other subcommands. Nothing
// here is promised to anyone else.
export { streamFeed } from "./files/feeds.js";
export { takeTurn } from "./files/turns.js";
export { writeAll, writeWhileOpen } from "./files/write-all.js";
export { fitHint } from "./hints.js";
export type { Host } from "./host.js";
export type { PassedOver, Result } from "./migrate/job.js";
export { runMigration } from "./migrate/migrate.js";
export type { Totals } from "./migrate/totals.js";
export { type Problem, Refusal, toProblem } from "./problem.js";
export { readSchemaFile } from "./sources/schema-file.js";
export { nameOf, withSource } from "./sources/source.js";
export { checkFile } from "./tasks/check-file.js";
export { runConversion } from "./tasks/convert-file.js";
export { expandPaths } from "./tasks/expand.js";
export { formatFile } from "./tasks/format-file.js";
export { inferFiles } from "./tasks/infer.js";
export { openOutput } from "./tasks/output.js";
