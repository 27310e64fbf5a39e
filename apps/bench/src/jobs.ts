import { gzipSync } from "node:zlib";
import { compacted, writeLines } from "./inputs.js";
import { formatMemory, formatRatio, formatSeconds, measuresMemory, race, run } from "./measure.js";

import { check, normal, PEERS, type Rows, recordsOf, type Setup, tools } from "./setup.js";

const YAML_SHARE = 1 / 10;
const TOML_SHARE = 1 / 4;
const SMALL_SIZE = 20_000;

export function raceLines(setup: Setup): Rows {
  const { path, to, read, fsonl, before, peer } = tools(setup);
  const [source, encoded] = [path("in.jsonl"), path("out.fsonl")];
  const count = writeLines(source, setup.lines, setup.size);
  writeLines(path("compact.jsonl"), compacted(setup.lines), Number.POSITIVE_INFINITY, count);
  const timings = race(
    {
      jq: PEERS.jq ? to("peer.out", "jq", "-c", ".", source) : undefined,
      miller: PEERS.Miller ? to("peer.out", "mlr", "--jsonl", "cat", source) : undefined,
      duck: PEERS.DuckDB
        ? to("peer.out", "duckdb", "-c", copyWithDuckDb(source, path("duck.jsonl")))
        : undefined,
      loop: peer("peer.out", "json-loop", source),
      encode: fsonl("out.fsonl", "convert", source),
      encodeBefore: before("old.fsonl", "convert", source),
      decodeBefore: before("peer.out", "convert", path("old.fsonl")),
      decode: fsonl("back.jsonl", "convert", encoded),
      migrate: { ...fsonl("migrate.out", "migrate", source), clears: path("in.fsonl") },
      parse: peer("parse.out", "parse", "fsonl", encoded),
      jsonParse: peer("json-parse.out", "parse", "json", source),
    },
    setup.rounds,
  );
  const [compact, output] = [read("compact.jsonl"), read("out.fsonl")];
  check(read("back.jsonl").equals(compact), "the round trip is not exact");
  check(read("in.fsonl").equals(output), "migrate and convert differ");
  check(read("parse.out").toString() === `${count}\n`, "parse gave another number of entries");

  const { jq, duck, miller, loop, encode, decode, migrate, parse, jsonParse } = timings;
  const ours = { "JSONL → FSONL": encode, "FSONL → JSONL": decode, migrate };
  const each = (cell: (timing: typeof encode) => string) =>
    Object.fromEntries(Object.entries(ours).map(([name, timing]) => [name, cell(timing)]));
  const share = (part: Buffer, whole: Buffer) =>
    `${Math.round((100 * part.length) / whole.length)}%`;
  const peak = Math.max(...Object.values(ours).map((timing) => timing?.peakMiB ?? 0));
  return {
    "Times as fast as `jq -c .`": each((timing) => formatRatio(jq, timing)),
    "Times as fast as DuckDB": each((timing) => formatRatio(duck, timing)),
    "Times as fast as the baseline": {
      "JSONL → FSONL": formatRatio(timings.encodeBefore, encode),
      "FSONL → JSONL": formatRatio(timings.decodeBefore, decode),
    },
    Seconds: {
      ...each(formatSeconds),
      "Peak memory": measuresMemory ? `${Math.round(peak)} MiB` : "–",
      DuckDB: formatSeconds(duck),
      jq: formatSeconds(jq),
      "Node loop": formatSeconds(loop),
      Miller: formatSeconds(miller),
    },
    "Times as fast as the bare library": { "`parse()`": formatRatio(jsonParse, parse) },
    "FSONL's size against compact JSONL": {
      Plain: share(output, compact),
      Gzipped: share(gzipSync(output), gzipSync(compact)),
    },
  };
}

/** With all records sampled, as we do, since a later key would otherwise be dropped or be an error. */
function copyWithDuckDb(source: string, target: string): string {
  const [from, to] = [source, target].map((path) => `'${path.replaceAll("'", "''")}'`);
  return `COPY (SELECT * FROM read_json(${from}, format = 'newline_delimited', sample_size = -1)) TO ${to} (FORMAT json)`;
}

export function raceLibraries(setup: Setup): Rows {
  const { path, read, fsonl, peer } = tools(setup);
  writeLines(path("part.jsonl"), setup.lines, setup.size * TOML_SHARE);
  run(fsonl("in.toml", "convert", path("part.jsonl"), "-t", "toml", "--null-as", ""));
  writeLines(path("part.jsonl"), setup.lines, setup.size * YAML_SHARE);
  const timings = race(
    {
      write: fsonl("out.yaml", "convert", path("part.jsonl"), "-t", "yaml"),
      bareWrite: peer("peer.out", "to-yaml", path("part.jsonl")),
      yaml: fsonl("yaml.json", "convert", path("out.yaml"), "-t", "json"),
      bareYaml: peer("bare-yaml.json", "from-yaml", path("out.yaml")),
      toml: fsonl("toml.json", "convert", path("in.toml"), "-t", "json"),
      bareToml: peer("bare-toml.json", "from-toml", path("in.toml")),
    },
    setup.rounds,
  );
  const records = recordsOf(read("part.jsonl"));
  check(normal(read("bare-yaml.json")) === records, "js-yaml reads our YAML as other data");
  check(normal(read("yaml.json")) === records, "YAML → JSON");
  check(normal(read("toml.json")) === normal(read("bare-toml.json")), "TOML → JSON");
  return {
    "Times as fast as the bare library": {
      "YAML → JSON": formatRatio(timings.bareYaml, timings.yaml),
      "Its memory": formatMemory(timings.yaml, timings.bareYaml),
      "TOML → JSON": formatRatio(timings.bareToml, timings.toml),
      "JSONL → YAML": formatRatio(timings.bareWrite, timings.write),
    },
  };
}

export function raceStartUp(setup: Setup): Rows {
  const { path, to, read, fsonl } = tools(setup);
  const count = writeLines(path("small.jsonl"), setup.lines, SMALL_SIZE);
  writeLines(path("compact.jsonl"), compacted(setup.lines), Number.POSITIVE_INFINITY, count);
  run(fsonl("small.yaml", "convert", path("small.jsonl"), "-t", "yaml"));
  const { node, encode, decode, yaml } = race(
    {
      node: to("peer.out", process.execPath, "-e", "0"),
      encode: fsonl("small.fsonl", "convert", path("small.jsonl")),
      decode: fsonl("small.out", "convert", path("small.fsonl")),
      yaml: fsonl("small.json", "convert", path("small.yaml"), "-t", "json"),
    },
    setup.rounds * 7,
  );
  check(read("small.out").equals(read("compact.jsonl")), "the small round trip is not exact");
  check(normal(read("small.json")) === recordsOf(read("small.jsonl")), "small YAML → JSON");
  return {
    "Time for 20 kB of records, against `node -e 0`": {
      "JSONL → FSONL": formatRatio(encode, node),
      "FSONL → JSONL": formatRatio(decode, node),
      "YAML → JSON": formatRatio(yaml, node),
    },
  };
}
