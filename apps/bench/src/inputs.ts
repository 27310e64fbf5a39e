import { closeSync, openSync, readFileSync, writeSync } from "node:fs";

/** A file's lines, over and over. */
export function repeatedLines(path: string): Iterable<string> {
  const lines = readFileSync(path, "utf8")
    .split("\n")
    .filter((line) => line.trim());
  if (lines.length === 0) throw new Error(`${path} has no lines`);
  return {
    *[Symbol.iterator]() {
      for (;;) yield* lines;
    },
  };
}

/** Writes lines until the file has `size` bytes, and gives their number. */
export function writeLines(
  path: string,
  lines: Iterable<string>,
  size: number,
  most = Number.POSITIVE_INFINITY,
): number {
  const fd = openSync(path, "w");
  let [written, count] = [0, 0];
  for (const line of lines) {
    if (written >= size || count === most) break;
    written += writeSync(fd, `${line}\n`);
    count++;
  }
  closeSync(fd);
  return count;
}

/** The same tokens without the whitespace between them: what has to come back. */
export function* compacted(lines: Iterable<string>): Generator<string> {
  for (const line of lines) yield line.replace(/("[^"\\]*(?:\\.[^"\\]*)*")|[ \t\r]+/g, "$1");
}
