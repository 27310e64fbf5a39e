import { accessSync, constants, mkdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { checkOutputName } from "@fsonl/formats/internal";
import { isDescriptor } from "../files/links.js";
import { realPath } from "../files/paths.js";
import { inFile, Refusal } from "../problem.js";
import { startOfFile } from "../sources/start-of-file.js";
import { type Job, rejectsOf } from "./job.js";

const REPORT_START = /^\{\n {2}"dryRun": \w+,\n {2}"totals": \{\n/;

/** A mistake in the report's path must show before hours of work, and must not cost a file. */
export async function prepareReport(path: string, jobs: readonly Job[]): Promise<void> {
  if (path === "-" || inFile(path, () => isDescriptor(path))) return;
  checkOutputName(path, true);
  const refuse = (what: string) =>
    new Refusal(`--report names ${path}, which is ${what}`, "give the report a new name", "usage");
  const stats = inFile(path, () => statSync(path, { throwIfNoEntry: false }));
  if (stats?.isDirectory()) throw refuse("a folder");
  if (stats && !stats.isFile()) return;
  const place = realPath(path);
  const files = jobs.flatMap(({ source, output }) => [source, output, rejectsOf(output)]);
  if (files.some((file) => realPath(file) === place)) {
    throw refuse("one of the files of this migration");
  }
  // `--report logs/*.jsonl`, with the name forgotten, would take the first log for it.
  if (stats?.size && !REPORT_START.test((await startOfFile(path)) ?? "")) {
    throw refuse("not an earlier report");
  }
  inFile(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    accessSync(dirname(path), constants.W_OK);
  });
}
