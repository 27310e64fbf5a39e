import { checkBytes, type Lines, type Race, writeLines } from "./inputs.js";
import { memory, race, ratio, run, seconds, type Timing } from "./measure.js";
import { generate, TABLES } from "./shapes.js";

/** The same records as a table, in which every string is quoted. */
function asCsv(lines: Lines): Lines {
  const cell = (value: unknown) =>
    typeof value === "string" ? `"${value.replaceAll('"', '""')}"` : value;
  return function* () {
    yield Object.keys(JSON.parse(lines().next().value)).join();
    for (const line of lines()) yield Object.values(JSON.parse(line)).map(cell).join();
  };
}

/** CSV to NDJSON, to FSONL and from NDJSON, against DuckDB, Miller and qsv with their defaults. */
export const raceTables: Race = ({ size, rounds }) => {
  const tables: ReturnType<Race> = {};
  for (const [shape, lines] of generate(TABLES)) {
    const count = writeLines("in.csv", asCsv(lines), { size }) - 1;
    writeLines("in.jsonl", lines, { count });
    const { read, typed, write, ...peers } = race(rounds, {
      read: "fsonl convert in.csv --to ndjson > out.jsonl",
      typed: "fsonl convert in.csv --to fsonl > out.fsonl",
      write: "fsonl convert in.jsonl --to csv > out.csv",
      duckRead: { command: `duckdb -c "COPY (FROM 'in.csv') TO 'd.jsonl'"`, clears: "d.jsonl" },
      millerRead: "mlr --icsv --ojsonl cat in.csv",
      qsvRead: "qsv tojsonl in.csv",
      duckWrite: { command: `duckdb -c "COPY (FROM 'in.jsonl') TO 'd.csv'"`, clears: "d.csv" },
      millerWrite: "mlr --ijsonl --ocsv cat in.jsonl",
      qsvWrite: "qsv jsonl in.jsonl",
    });
    run("fsonl convert out.fsonl --to ndjson > back.jsonl");
    checkBytes("out.jsonl", "in.jsonl");
    checkBytes("back.jsonl", "in.jsonl");
    checkBytes("out.csv", "in.csv");
    const against = (ours: Timing, ...all: Timing[]) =>
      all.map((each) => ratio(each, ours)).join(", ");
    tables[`Tables: ${shape}`] = {
      "CSV to NDJSON": seconds(read),
      "Against DuckDB, Miller, qsv": against(read, peers.duckRead, peers.millerRead, peers.qsvRead),
      "Memory, against DuckDB": memory(read, peers.duckRead),
      "CSV to FSONL": seconds(typed),
      "NDJSON to CSV": seconds(write),
      "Against the same three": against(write, peers.duckWrite, peers.millerWrite, peers.qsvWrite),
    };
  }
  return tables;
};
