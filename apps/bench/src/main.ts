import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { raceFixed, raceLibraries, raceNotations, raceYaml } from "./documents.js";
import { repeatedLines } from "./inputs.js";
import { raceLines, raceStartUp, raceThreads, raceTrees } from "./jobs.js";
import { raceAppending, raceEditor, raceLogs } from "./logs.js";
import { MISSING, quote } from "./measure.js";
import { generate, RECORDS } from "./shapes.js";
import { raceTables } from "./tables.js";

const RACES = {
  lines: raceLines,
  logs: raceLogs,
  appending: raceAppending,
  editor: raceEditor,
  threads: raceThreads,
  libraries: raceLibraries,
  yaml: raceYaml,
  "start-up": raceStartUp,
  trees: raceTrees,
  tables: raceTables,
  notations: raceNotations,
  fixed: raceFixed,
};

const USAGE = `usage: pnpm bench [FILE.jsonl...] [--megabytes 100] [--rounds 3] [--files-only] [--only ${Object.keys(RACES).join("|")}] [--baseline FSONL.js]`;

/** These take long, or have inputs of their own, so they run for the first input alone. */
const ONCE = ["appending", "threads", "trees", "tables", "notations", "fixed"];

function main(folder: string): void {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      megabytes: { type: "string", default: "100" },
      rounds: { type: "string", default: "3" },
      "files-only": { type: "boolean" },
      baseline: { type: "string" },
      only: { type: "string" },
    },
  });
  const [size, rounds] = [Number(values.megabytes) * 1e6, Number(values.rounds)];
  const races = Object.entries(RACES).filter(([name]) => name === (values.only ?? name));
  if (!(size > 0 && rounds >= 1 && races.length > 0))
    throw new Error("an option has a wrong value");
  const inputs = values["files-only"] ? [] : generate(RECORDS);
  for (const path of positionals) inputs.push([basename(path, ".jsonl"), repeatedLines(path)]);
  const baseline = values.baseline && `node ${quote(resolve(values.baseline))}`;
  process.chdir(folder);

  const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.version}`;
  console.log(`${machine}; ${values.megabytes} MB, median of ${rounds}`);
  for (const program of MISSING) console.log(`${program} is not installed`);
  const tables = new Map<string, Map<string, Record<string, string>>>();
  for (const [index, [input, lines]] of inputs.entries()) {
    console.error(`measuring ${input}`);
    for (const [name, race] of races) {
      if (index > 0 && ONCE.includes(name)) continue;
      for (const [title, cells] of Object.entries(race({ lines, size, rounds, baseline }))) {
        const table = tables.get(title) ?? new Map();
        tables.set(title, table.set(input, { Input: input, ...table.get(input), ...cells }));
      }
    }
  }
  for (const [title, table] of tables) printTable(title, [...table.values()]);
}

function printTable(title: string, records: Record<string, string>[]): void {
  const heads = Object.keys(records[0]);
  const rows = [heads, heads.map(() => "---"), ...records.map(Object.values)];
  console.log(`\n### ${title}\n\n${rows.map((row) => `| ${row.join(" | ")} |`).join("\n")}`);
}

const folder = mkdtempSync(join(tmpdir(), "fsonl-bench-"));
try {
  main(folder);
} catch (error) {
  console.error(`${error instanceof Error ? error.message : error}\n${USAGE}`);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
