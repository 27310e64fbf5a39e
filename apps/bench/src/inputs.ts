import { closeSync, openSync, readFileSync, writeSync } from "node:fs";

/** Endless lines, which can be read from their start any number of times. */
export type Lines = () => Generator<string>;

/** A race writes its files to the working directory, and gives table rows by the title of their table. */
export type Race = (setup: {
  readonly lines: Lines;
  readonly size: number;
  readonly rounds: number;
  /** The command of another build, to compare with. */
  readonly baseline: string | undefined;
}) => Record<string, Record<string, string>>;

/** A file's lines, over and over. */
export function repeatedLines(path: string): Lines {
  const lines = readFileSync(path, "utf8")
    .split("\n")
    .filter((line) => line.trim());
  if (lines.length === 0) throw new Error(`${path} has no lines`);
  return function* () {
    for (;;) yield* lines;
  };
}

/** Writes lines until the file has `size` bytes or `count` lines, and gives their number. */
export function writeLines(path: string, lines: Lines, { size = Infinity, count = Infinity }) {
  const fd = openSync(path, "w");
  let [bytes, written] = [0, 0];
  for (const line of lines()) {
    if (bytes >= size || written === count) break;
    bytes += writeSync(fd, `${line}\n`);
    written++;
  }
  closeSync(fd);
  return written;
}

/** The same tokens without the whitespace between them: what has to come back. */
export function compacted(lines: Lines): Lines {
  return function* () {
    for (const line of lines()) yield line.replace(/("[^"\\]*(?:\\.[^"\\]*)*")|[ \t\r]+/g, "$1");
  };
}

/** The data of a JSON file, or the list of records in a `.jsonl` file. */
export function dataOf(path: string) {
  const text = readFileSync(path, "utf8");
  return JSON.parse(path.endsWith(".jsonl") ? `[${text.trim().replaceAll("\n", ",")}]` : text);
}

export function check(isRight: boolean, what: string): void {
  if (!isRight) throw new Error(`wrong output: ${what}`);
}

export function checkBytes(path: string, expected: string): void {
  check(readFileSync(path).equals(readFileSync(expected)), `${path} is not ${expected}`);
}

export function checkData(path: string, expected: string): void {
  const isSame = JSON.stringify(dataOf(path)) === JSON.stringify(dataOf(expected));
  check(isSame, `${path} has other data than ${expected}`);
}

/** The size of one file against that of another. */
export function percent(part: string, whole: string, pack = (bytes: Buffer) => bytes): string {
  const [partSize, wholeSize] = [part, whole].map((path) => pack(readFileSync(path)).length);
  return `${Math.round((100 * partSize) / wholeSize)}%`;
}
