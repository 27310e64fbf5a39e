import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { raceFixed, raceNotations, raceYaml } from "./documents.js";
import { repeatedLines } from "./inputs.js";
import { raceLibraries, raceLines, raceStartUp } from "./jobs.js";
import { raceAppending, raceLogs } from "./logs.js";
import { measuresMemory } from "./measure.js";
import { PEERS } from "./setup.js";
import { generatedLines } from "./shapes.js";
import { raceTables } from "./tables.js";
import { raceThreads } from "./threads.js";
import { raceTrees } from "./trees.js";

const RACES = {
  lines: raceLines,
  logs: raceLogs,
  appending: raceAppending,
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
  if (!(size > 0 && rounds >= 1) || races.length === 0) {
    throw new Error("an option has a wrong value");
  }
  const files = positionals.map((path): [string, Iterable<string>] => [
    basename(path, ".jsonl"),
    repeatedLines(path),
  ]);

  console.log(
    `${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.version}; ${values.megabytes} MB, median of ${rounds}`,
  );
  for (const [name, isThere] of Object.entries({
    ...PEERS,
    "GNU time (for peak memory)": measuresMemory,
  })) {
    if (!isThere) console.log(`${name} is not installed`);
  }
  const tables = new Map<string, Map<string, Record<string, string>>>();
  for (const [input, lines] of [...(values["files-only"] ? [] : generatedLines()), ...files]) {
    const isFirst = tables.size === 0;
    console.error(`measuring ${input}`);
    for (const [title, cells] of races.flatMap(([name, race]) =>
      ONCE.includes(name) && !isFirst
        ? []
        : Object.entries(race({ folder, lines, size, rounds, baseline: values.baseline })),
    )) {
      const table = tables.get(title) ?? new Map();
      tables.set(title, table.set(input, { ...table.get(input), ...cells }));
    }
  }
  for (const [title, table] of tables) printTable(title, table);
}

function printTable(title: string, table: Map<string, Record<string, string>>): void {
  const heads = ["Input", ...Object.keys([...table.values()][0])];
  const rows = [
    heads,
    heads.map(() => "---"),
    ...Array.from(table, ([input, cells]) => [input, ...Object.values(cells)]),
  ];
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
