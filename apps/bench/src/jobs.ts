import { mkdirSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import {
  check,
  checkBytes,
  checkData,
  compacted,
  dataOf,
  percent,
  type Race,
  writeLines,
} from "./inputs.js";
import { memory, quote, race, ratio, run, seconds, type Timing } from "./measure.js";

/** With all records sampled, as we do, since a later key would otherwise be dropped or be an error. */
const COPY =
  "COPY (SELECT * FROM read_json('in.jsonl', format = 'newline_delimited', sample_size = -1)) TO 'duck.jsonl' (FORMAT json)";

const FILE_SIZE = 10_000;

export const raceLines: Race = ({ lines, size, rounds, baseline }) => {
  const count = writeLines("in.jsonl", lines, { size });
  writeLines("compact.jsonl", compacted(lines), { count });
  const { jq, duck, encode, decode, migrate, ...times } = race(rounds, {
    jq: "jq -c . in.jsonl",
    miller: "mlr --jsonl cat in.jsonl",
    duck: `duckdb -c ${quote(COPY)}`,
    loop: "peers/json-loop in.jsonl",
    encode: "fsonl convert in.jsonl > out.fsonl",
    encodeBefore: baseline && `${baseline} convert in.jsonl > old.fsonl`,
    decodeBefore: baseline && `${baseline} convert old.fsonl`,
    decode: "fsonl convert out.fsonl > back.jsonl",
    migrate: { command: "fsonl migrate in.jsonl", clears: "in.fsonl" },
    parse: "peers/parse fsonl out.fsonl > count.json",
    jsonParse: "peers/parse json in.jsonl",
  });
  checkBytes("back.jsonl", "compact.jsonl");
  checkBytes("in.fsonl", "out.fsonl");
  check(dataOf("count.json") === count, "parse gave another number of entries");
  const each = (cell: (ours: Timing) => string) => ({
    "JSONL → FSONL": cell(encode),
    "FSONL → JSONL": cell(decode),
    migrate: cell(migrate),
  });
  return {
    "Times as fast as `jq -c .`": each((ours) => ratio(jq, ours)),
    "Times as fast as DuckDB": each((ours) => ratio(duck, ours)),
    "Times as fast as the baseline": {
      "JSONL → FSONL": ratio(times.encodeBefore, encode),
      "FSONL → JSONL": ratio(times.decodeBefore, decode),
    },
    Seconds: {
      ...each(seconds),
      "Peak memory": memory([...encode, ...decode, ...migrate]),
      DuckDB: seconds(duck),
      jq: seconds(jq),
      "Node loop": seconds(times.loop),
      Miller: seconds(times.miller),
    },
    "Times as fast as the bare library": { "`parse()`": ratio(times.jsonParse, times.parse) },
    "FSONL's size against compact JSONL": {
      Plain: percent("out.fsonl", "compact.jsonl"),
      Gzipped: percent("out.fsonl", "compact.jsonl", gzipSync),
    },
  };
};

export const raceStartUp: Race = ({ lines, rounds }) => {
  const count = writeLines("small.jsonl", lines, { size: 20_000 });
  writeLines("compact.jsonl", compacted(lines), { count });
  run("fsonl convert small.jsonl -t yaml > small.yaml");
  const { node, encode, decode, yaml } = race(rounds * 7, {
    node: "node -e 0",
    encode: "fsonl convert small.jsonl > small.fsonl",
    decode: "fsonl convert small.fsonl > back.jsonl",
    yaml: "fsonl convert small.yaml -t json > small.json",
  });
  checkBytes("back.jsonl", "compact.jsonl");
  checkData("small.json", "small.jsonl");
  return {
    "Time for 20 kB of records, against `node -e 0`": {
      "JSONL → FSONL": ratio(encode, node),
      "FSONL → JSONL": ratio(decode, node),
      "YAML → JSON": ratio(yaml, node),
    },
  };
};

/** The default number of threads against one. */
export const raceThreads: Race = ({ lines, size, rounds }) => {
  const cells: Record<string, string> = {};
  // At the default size: below where threads start on two cores, just above it, and 1 GB.
  for (const share of [1, 2.5, 10]) {
    writeLines("in.jsonl", lines, { size: size * share });
    const { alone, shared } = race(rounds, {
      alone: "fsonl convert in.jsonl --jobs 1 > alone.fsonl",
      shared: "fsonl convert in.jsonl > shared.fsonl",
    });
    run("cmp alone.fsonl shared.fsonl");
    cells[`${(size * share) / 1e6} MB`] = ratio(alone, shared);
  }
  run("rm in.jsonl alone.fsonl shared.fsonl");
  return { "JSONL → FSONL, times as fast as `--jobs 1`": cells };
};

/** Migrating many small files, 5,000 at the default size, and one that is compressed. */
export const raceTrees: Race = ({ lines, size, rounds, baseline }) => {
  const count = Math.ceil(size / 2 / FILE_SIZE);
  const source = lines();
  mkdirSync("tree");
  for (let index = 0; index < count; index++) {
    let text = "";
    while (text.length < FILE_SIZE) text += `${source.next().value}\n`;
    writeFileSync(`tree/${index}.jsonl`, text);
  }
  writeLines("in.jsonl", lines, { size });
  run("gzip -c in.jsonl > in.jsonl.gz");
  const { copy, before, tree, gzip, packed } = race(rounds, {
    copy: { command: 'sh -c "cp -r tree copy && sync"', clears: "copy" },
    before: baseline && { command: `${baseline} migrate tree --out-dir old`, clears: "old" },
    tree: { command: "fsonl migrate tree --out-dir new", clears: "new" },
    gzip: 'sh -c "gzip -dc in.jsonl.gz | gzip"',
    packed: { command: "fsonl migrate in.jsonl.gz", clears: "in.fsonl.gz" },
  });
  run(`fsonl convert tree/${count - 1}.jsonl > last.fsonl`);
  checkBytes(`new/${count - 1}.fsonl`, "last.fsonl");
  run("fsonl convert in.jsonl > plain.fsonl");
  run("gzip -dc in.fsonl.gz > unpacked.fsonl");
  checkBytes("unpacked.fsonl", "plain.fsonl");
  return {
    "`migrate`, times as fast": {
      "Small files, baseline": ratio(before, tree),
      "Small files, `cp -r` and `sync`": ratio(copy, tree),
      "Gzip, `gzip -dc` and `gzip`": ratio(gzip, packed),
    },
  };
};
