import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { checkOutputName } from "@fsonl/formats/internal";
import { inFile, UsageError } from "../errors.js";
import { isDescriptor } from "../files/links.js";
import { checkWritable, realPath, statOf } from "../files/paths.js";
import { startOfFile } from "../sources/source.js";
import { type Job, rejectsOf } from "./job.js";
import type { MigrationReport } from "./migrate.js";

const FILES_IN_A_PIECE = 200;

const REPORT_START = /^\{\n {2}"dryRun": \w+,\n {2}"totals": \{\n/;

/** A mistake in the report's path must show before hours of work, and must not cost a file. */
export async function prepareReport(path: string, jobs: readonly Job[]): Promise<void> {
  if (path === "-" || inFile(path, () => isDescriptor(path))) return;
  checkOutputName(path, true);
  const refuse = (what: string) =>
    new UsageError(`--report names ${path}, which is ${what}`, "give the report a new name");
  const stats = statOf(path);
  if (stats?.isDirectory()) throw refuse("a folder");
  if (stats && !stats.isFile()) return;
  const place = realPath(path);
  const isTaken = ({ source, output }: Job) =>
    [source, output, rejectsOf(output)].some((file) => realPath(file) === place);
  if (jobs.some(isTaken)) throw refuse("one of the files of this migration");
  // `--report logs/*.jsonl`, with the name forgotten, would take the first log for it.
  if (stats?.size && !REPORT_START.test((await startOfFile(path)) ?? "")) {
    throw refuse("not an earlier report");
  }
  inFile(path, () => mkdirSync(dirname(path), { recursive: true }));
  for (const each of stats ? [path, dirname(path)] : [dirname(path)]) checkWritable(each, path);
}

/** Indented JSON in pieces, since the text of all files would take more memory than migrating them. */
export function* formatReport(report: MigrationReport): Iterable<Uint8Array> {
  const { files } = report;
  const [head, tail] = JSON.stringify({ ...report, files: [] }, null, 2).split(
    /(?<=^ {2}"files": \[)/m,
  );
  yield Buffer.from(head);
  for (let start = 0; start < files.length; start += FILES_IN_A_PIECE) {
    const list = JSON.stringify(files.slice(start, start + FILES_IN_A_PIECE), null, 2);
    yield Buffer.from((start > 0 ? "," : "") + list.slice(1, -2).replaceAll("\n", "\n  "));
  }
  yield Buffer.from(`${files.length > 0 ? "\n  " : ""}${tail}\n`);
}
