import { accessSync, closeSync, constants, mkdirSync, openSync, readSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { encodeText } from "@fsonl/core/internal";
import { writeOutput } from "../io/output.js";
import type { Terminal } from "../io/terminal.js";
import { inFile, Refusal } from "../messages/problem.js";
import { type Job, type Result, rejectsOf } from "./job.js";
import { realPath } from "./paths.js";
import type { Totals } from "./summary.js";

const REPORT_START = /^\{\s*"dryRun":/;

/** A mistake in the report's path must show before hours of work, and must not cost a file. */
export function prepareReport(path: string, jobs: readonly Job[]): void {
  if (path === "-") return;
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
  if (stats?.size && !REPORT_START.test(inFile(path, () => readStart(path)))) {
    throw refuse("not an earlier report");
  }
  inFile(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    accessSync(dirname(path), constants.W_OK);
  });
}

export function writeReport(
  path: string,
  report: { dryRun: boolean; totals: Totals; files: readonly Result[] },
  terminal: Terminal,
): Promise<void> {
  return writeOutput([encodeText(`${JSON.stringify(report, null, 2)}\n`)], path, terminal);
}

function readStart(path: string): string {
  const fd = openSync(path, "r");
  try {
    const start = Buffer.alloc(32);
    return start.toString("utf8", 0, readSync(fd, start));
  } finally {
    closeSync(fd);
  }
}
