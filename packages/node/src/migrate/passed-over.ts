import { isJsonLine } from "@fsonl/formats/internal";
import { isFile, isFolder } from "../files/paths.js";
import { startOfFile } from "../sources/source.js";
import type { PassedOver } from "./job.js";

/** Enough for the first record of nearly any log. */
const SAMPLE_SIZE = 2 ** 16;

/** What migrations write, and what certainly is no log. Not opening those saves time. */
const NEVER_A_LOG = /\.(fsonl(\.(gz|zst|xz|bz2))?(\.rejects)?|tmp|md|png|jpe?g|pdf)$/i;

/** Of the paths that were not taken, those that look like JSON lines or may lead to some. */
export async function findPassedOver(
  paths: Iterable<string>,
  wantsLines: boolean,
): Promise<PassedOver[]> {
  const found: PassedOver[] = [];
  for (const source of paths) {
    const hint = NEVER_A_LOG.test(source) ? undefined : await adviseOn(source, wantsLines);
    if (hint) found.push({ source, hint });
  }
  return found;
}

async function adviseOn(path: string, wantsLines: boolean): Promise<string | undefined> {
  if (isFolder(path)) return "links to folders are not followed; to include one, name it";
  if (!wantsLines) return undefined;
  const start = isFile(path) ? await startOfFile(path, SAMPLE_SIZE) : "";
  const isNamedSo = /\.(jsonl|ndjson)\b/i.test(path.replace(/.*[\\/]/s, ""));
  if (start === undefined) {
    return isNamedSo ? "it cannot be read as it is; name it to see why" : undefined;
  }
  // A rotated log may start in the middle of a line, and a long record ends past the sample.
  const [first, second = ""] = start.trimStart().split("\n", 2);
  const isRecord = (line: string) => /^\W?\{/.test(line) && isJsonLine(line);
  const isLines =
    isRecord(first) ||
    (isRecord(second) && !/^\s*\[|^---/.test(first)) ||
    (first.startsWith('{"') && first.length > SAMPLE_SIZE / 4) ||
    [first, second].every((line) => line.startsWith("[") && isJsonLine(line));
  return isLines || (isNamedSo && start !== "")
    ? "to include a file with another extension, name it, or a quoted pattern that ends in it"
    : undefined;
}
