import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Contender, isInstalled } from "./measure.js";

/** Table rows by the title of their table. */
export type Rows = Record<string, Record<string, string>>;

export interface Setup {
  readonly folder: string;
  readonly lines: Iterable<string>;
  readonly size: number;
  readonly rounds: number;
  /** The `fsonl.js` of another build, to compare with. */
  readonly baseline: string | undefined;
}

export const PEERS = {
  jq: isInstalled(["jq", "--version"]),
  DuckDB: isInstalled(["duckdb", "--version"]),
  Miller: isInstalled(["mlr", "--version"]),
  qsv: isInstalled(["qsv", "--version"]),
};

const FSONL = join(import.meta.dirname, "../../cli/dist/fsonl.js");

export function tools({ folder, baseline }: Setup) {
  const path = (name: string) => join(folder, name);
  const to = (output: string, ...command: string[]): Contender => ({
    command,
    output: path(output),
  });
  return {
    path,
    to,
    read: (name: string) => readFileSync(path(name)),
    fsonl: (output: string, ...args: string[]) => to(output, process.execPath, FSONL, ...args),
    before: (output: string, ...args: string[]) =>
      baseline ? to(output, process.execPath, baseline, ...args) : undefined,
    peer: (output: string, script: string, ...args: string[]) =>
      to(output, process.execPath, join(import.meta.dirname, `peers/${script}.js`), ...args),
  };
}

export function check(isRight: boolean, what: string): void {
  if (!isRight) throw new Error(`wrong output: ${what}`);
}

export function normal(json: Buffer | string): string {
  return JSON.stringify(JSON.parse(json.toString()));
}

export function recordsOf(lines: Buffer): string {
  return normal(`[${lines.toString().trim().replaceAll("\n", ",")}]`);
}
