// What the command needs beyond a program: standard streams, and its other subcommands. Nothing
// here is promised to anyone else.

export { toProblem } from "./errors.js";
export { runMigration } from "./migrate/migrate.js";
export { processHost } from "./process-host.js";
export { withInputFile } from "./sources/source.js";
export { runConversion } from "./tasks/convert-file.js";
export { withEachInput } from "./tasks/expand.js";
export { formatFiles } from "./tasks/format-file.js";
