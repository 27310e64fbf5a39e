import { writeLines } from "./inputs.js";
import { formatMemory, formatRatio, formatSeconds, race, run } from "./measure.js";
import { check, PEERS, type Rows, type Setup, tools } from "./setup.js";

type Row = Record<string, string | number>;

const WORDS = "the pump was serviced before winter, and its valve replaced by a larger one".split(
  " ",
);
const RARE = ['"urgent"', "café", "done.\n"];

const SHAPES: Record<string, (id: number, next: (below: number) => number) => Row> = {
  "Short numeric rows": (id, next) => ({
    id,
    sensor: next(500),
    level: next(100_000) / 100,
    offset: (next(20_000) - 10_000) / 1000,
    count: next(1_000_000),
  }),
  "Long quoted text": (id, next) => {
    const word = () => (next(50) === 0 ? RARE[next(RARE.length)] : WORDS[next(WORDS.length)]);
    const text = (length: number) => `Note, ${Array.from({ length }, word).join(" ")}`;
    return { id, title: text(6), body: text(40 + next(120)) };
  },
};

function* rowsOf(shape: string): Generator<Row> {
  let state = 1;
  const next = (below: number) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % below;
  };
  for (let id = 1; ; id++) yield SHAPES[shape](id, next);
}

function* linesOf(shape: string, format: "csv" | "ndjson"): Generator<string> {
  const cell = (value: string | number) =>
    typeof value === "string" ? `"${value.replaceAll('"', '""')}"` : value;
  for (const row of rowsOf(shape)) {
    if (format === "csv" && row.id === 1) yield Object.keys(row).join();
    yield format === "csv" ? Object.values(row).map(cell).join() : JSON.stringify(row);
  }
}

/** CSV to NDJSON, to FSONL and from NDJSON, against DuckDB, Miller and qsv with their defaults. */
export function raceTables(setup: Setup): Rows {
  const { path, to, read, fsonl } = tools(setup);
  const [csv, ndjson] = [path("in.csv"), path("in.jsonl")];
  const peer = (name: keyof typeof PEERS, ...command: string[]) =>
    PEERS[name] ? to("peer.out", ...command) : undefined;
  const duck = (from: string, name: string) => {
    const contender = peer("DuckDB", "duckdb", "-c", `COPY (FROM '${from}') TO '${path(name)}'`);
    return contender && { ...contender, clears: path(name) };
  };
  const rows: Rows = {};
  for (const shape of Object.keys(SHAPES)) {
    const count = writeLines(csv, linesOf(shape, "csv"), setup.size) - 1;
    writeLines(ndjson, linesOf(shape, "ndjson"), Number.POSITIVE_INFINITY, count);
    const times = race(
      {
        read: fsonl("out.jsonl", "convert", csv, "--to", "ndjson"),
        typed: fsonl("out.fsonl", "convert", csv, "--to", "fsonl"),
        write: fsonl("out.csv", "convert", ndjson, "--to", "csv"),
        readDuckDB: duck(csv, "duck.jsonl"),
        readMiller: peer("Miller", "mlr", "--icsv", "--ojsonl", "cat", csv),
        readqsv: peer("qsv", "qsv", "tojsonl", csv),
        writeDuckDB: duck(ndjson, "duck.csv"),
        writeMiller: peer("Miller", "mlr", "--ijsonl", "--ocsv", "cat", ndjson),
        writeqsv: peer("qsv", "qsv", "jsonl", ndjson),
      },
      setup.rounds,
    );
    run(fsonl("back.jsonl", "convert", path("out.fsonl"), "--to", "ndjson"));
    check(read("out.jsonl").equals(read("in.jsonl")), "CSV to NDJSON");
    check(read("back.jsonl").equals(read("in.jsonl")), "CSV to FSONL");
    check(read("out.csv").equals(read("in.csv")), "NDJSON to CSV");
    const against = (job: "read" | "write") =>
      (["DuckDB", "Miller", "qsv"] as const)
        .map((name) => formatRatio(times[`${job}${name}`], times[job]))
        .join(", ");
    rows[`Tables: ${shape.toLowerCase()}`] = {
      "CSV to NDJSON": formatSeconds(times.read),
      "Against DuckDB, Miller, qsv": against("read"),
      "Memory, against DuckDB": formatMemory(times.read, times.readDuckDB),
      "CSV to FSONL": formatSeconds(times.typed),
      "NDJSON to CSV": formatSeconds(times.write),
      "Against the same three": against("write"),
    };
  }
  return rows;
}
