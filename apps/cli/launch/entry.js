// The first file of the bundle. It has all that converting JSON lines needs, for a start with one file to read.

export { format } from "../../../packages/ndjson/dist/index.js";
export { convert } from "../src/commands/convert.ts";
export { main, runHere } from "../src/main.ts";

export const work = () => import("../../../packages/node/dist/worker.js");
