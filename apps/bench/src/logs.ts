import { rmSync } from "node:fs";
import { writeLines } from "./inputs.js";
import { formatMemory, formatRatio, formatSeconds, race, run } from "./measure.js";
import { check, PEERS, type Rows, recordsOf, type Setup, tools } from "./setup.js";

const SAMPLE = 2000;
const WANTED_SHARE = 0.05;

/** Writing in one pass against two, and picking records against jq and DuckDB. */
export function raceLogs(setup: Setup): Rows {
  const { path, to, read, fsonl } = tools(setup);
  const source = path("in.jsonl");
  writeLines(source, setup.lines, setup.size);
  const [key, value] = chooseTest(setup.lines).map((each) => JSON.stringify(each));
  const literal = value.startsWith('"') ? `'${JSON.parse(value).replaceAll("'", "''")}'` : value;
  const query = `COPY (SELECT * FROM read_json('${source}') WHERE ${key} = ${literal}) TO '${path("duck.jsonl")}'`;
  const { twice, once, where, jq, duck } = race(
    {
      twice: fsonl("out.fsonl", "convert", source),
      once: fsonl("stream.fsonl", "convert", source, "--stream"),
      where: fsonl("ours.jsonl", "convert", path("out.fsonl"), "--where", `.${key}=${value}`),
      jq: PEERS.jq ? to("jq.jsonl", "jq", "-c", `select(.${key} == ${value})`, source) : undefined,
      duck: PEERS.DuckDB ? to("peer.out", "duckdb", "-c", query) : undefined,
    },
    setup.rounds,
  );
  for (const name of ["out", "stream"])
    run(fsonl(`${name}.jsonl`, "convert", path(`${name}.fsonl`)));
  check(read("out.jsonl").equals(read("stream.jsonl")), "--stream gives other records");
  check(
    !jq || recordsOf(read("ours.jsonl")) === recordsOf(read("jq.jsonl")),
    "--where and jq differ",
  );
  const percent = (part: string, whole: string) =>
    `${Math.round((100 * read(part).length) / read(whole).length)}%`;
  return {
    Logs: {
      "`--stream`, against two passes": formatRatio(twice, once),
      "Its size": percent("stream.fsonl", "out.fsonl"),
      "`--where`, against jq": formatRatio(jq, where),
      "Against DuckDB": formatRatio(duck, where),
      Picked: percent("ours.jsonl", "out.jsonl"),
    },
  };
}

/** A top-level member of the first record that about one record in twenty has. */
function chooseTest(lines: Iterable<string>): [string, unknown] {
  const records: Record<string, unknown>[] = [];
  for (const line of lines) if (records.push(JSON.parse(line)) === SAMPLE) break;
  const distance = ([key, value]: [string, unknown]) =>
    Math.abs(
      Math.log(records.filter((each) => each[key] === value).length / SAMPLE / WANTED_SHARE),
    );
  const scalars = Object.entries(records[0]).filter(([, value]) => typeof value !== "object");
  return scalars.sort((left, right) => distance(left) - distance(right))[0];
}

/** Appending to a log of ten times the size, and a schema that could grow without end. */
export function raceAppending(setup: Setup): Rows {
  const { path, to, fsonl } = tools(setup);
  writeLines(path("in.jsonl"), setup.lines, setup.size);
  writeLines(path("line.jsonl"), setup.lines, Number.POSITIVE_INFINITY, 1);
  run(fsonl("part.fsonl", "convert", path("in.jsonl")));
  const fill = 'cat "$0"; while [ $(stat -c %s "$1") -lt "$2" ]; do grep -v ^@ "$0"; done';
  const log = path("log.fsonl");
  run(to("log.fsonl", "sh", "-c", fill, path("part.fsonl"), log, String(setup.size * 10)));
  run(to("peer.out", "sync"));
  const { append, grep } = race(
    {
      append: fsonl("peer.out", "convert", path("line.jsonl"), "--append", "-o", log),
      grep: to("peer.out", "grep", "-c", "^@schema", log),
    },
    setup.rounds,
  );
  rmSync(log);
  const [few, many] = [100, 10].map((share) => {
    writeLines(path("in.jsonl"), newKeys(), Number.POSITIVE_INFINITY, setup.size / share);
    return race({ ours: fsonl("peer.out", "convert", path("in.jsonl"), "--stream") }, 1).ours;
  });
  return {
    Appending: {
      "A line to ten times the size": formatSeconds(append),
      "Its time against `grep -c`": formatRatio(append, grep),
      [`Memory for ${setup.size / 1e7} million new keys, against a tenth`]: formatMemory(many, few),
    },
  };
}

function* newKeys(): Generator<string> {
  for (let count = 0; ; count++) yield `{"type":"hit","key${count}":1}`;
}
