import { checkBytes, checkData, dataOf, percent, type Race, writeLines } from "./inputs.js";
import { memory, quote, race, ratio, run, seconds } from "./measure.js";

const SAMPLE = 2000;
const WANTED_SHARE = 0.05;

/** Writing in one pass against two, and picking records against jq and DuckDB. */
export const raceLogs: Race = ({ lines, size, rounds }) => {
  writeLines("in.jsonl", lines, { size });
  writeLines("sample.jsonl", lines, { count: SAMPLE });
  const [key, value] = chooseTest(dataOf("sample.jsonl")).map((each) => JSON.stringify(each));
  const literal = value.startsWith('"') ? `'${JSON.parse(value).replaceAll("'", "''")}'` : value;
  const query = `COPY (SELECT * FROM read_json('in.jsonl') WHERE ${key} = ${literal}) TO 'duck.jsonl'`;
  const { twice, once, where, jq, duck } = race(rounds, {
    twice: "fsonl convert in.jsonl > out.fsonl",
    once: "fsonl convert in.jsonl --stream > stream.fsonl",
    where: `fsonl convert out.fsonl --where ${quote(`.${key}=${value}`)} > ours.jsonl`,
    jq: `jq -c ${quote(`select(.${key} == ${value})`)} in.jsonl > jq.jsonl`,
    duck: `duckdb -c ${quote(query)}`,
  });
  for (const name of ["out", "stream"]) run(`fsonl convert ${name}.fsonl > ${name}.jsonl`);
  checkBytes("stream.jsonl", "out.jsonl");
  if (jq.length > 0) checkData("ours.jsonl", "jq.jsonl");
  return {
    Logs: {
      "`--stream`, against two passes": ratio(twice, once),
      "Its size": percent("stream.fsonl", "out.fsonl"),
      "`--where`, against jq": ratio(jq, where),
      "Against DuckDB": ratio(duck, where),
      Picked: percent("ours.jsonl", "out.jsonl"),
    },
  };
};

/** A top-level member of the first record that about one record in twenty has. */
function chooseTest(records: Record<string, unknown>[]): [string, unknown] {
  const distance = ([key, value]: [string, unknown]) => {
    const share = records.filter((each) => each[key] === value).length / SAMPLE;
    return Math.abs(Math.log(share / WANTED_SHARE));
  };
  const scalars = Object.entries(records[0]).filter(([, value]) => typeof value !== "object");
  return scalars.sort((left, right) => distance(left) - distance(right))[0];
}

/** Appending to a log of ten times the size, and a schema that could grow without end. */
export const raceAppending: Race = ({ lines, size, rounds }) => {
  writeLines("in.jsonl", lines, { size });
  writeLines("line.jsonl", lines, { count: 1 });
  run("fsonl convert in.jsonl > part.fsonl");
  const fill = `while [ $(stat -c %s log.fsonl) -lt ${size * 10} ]; do grep -v ^@ part.fsonl; done`;
  run(`sh -c "cat part.fsonl; ${fill}; sync" > log.fsonl`);
  const { append, grep } = race(rounds, {
    append: "fsonl convert line.jsonl --append -o log.fsonl",
    grep: "grep -c ^@schema log.fsonl",
  });
  run("rm log.fsonl");
  const [few, many] = [100, 10].map((share) => {
    writeLines("in.jsonl", newKeys, { count: size / share });
    return run("fsonl convert in.jsonl --stream");
  });
  return {
    Appending: {
      "A line to ten times the size": seconds(append),
      "Its time against `grep -c`": ratio(append, grep),
      [`Memory for ${size / 1e7} million new keys, against a tenth`]: memory(many, few),
    },
  };
};

/** The language server on 100,000 entries, unless they are too long to be checked, beside running `check` anew. */
export const raceEditor: Race = ({ lines, rounds }) => {
  if (writeLines("in.jsonl", lines, { count: 100_000, size: 50e6 }) < 100_000)
    return {} as ReturnType<Race>;
  run("fsonl convert in.jsonl > in.fsonl");
  const timings = race(rounds, {
    Hints: "peers/editor hints",
    Diagnostics: "peers/editor diagnostics",
    "`fsonl check`": "fsonl check in.fsonl",
  });
  const cells = Object.entries(timings).map(([name, timing]) => [name, seconds(timing, 3)]);
  return { Editor: Object.fromEntries(cells) };
};

function* newKeys(): Generator<string> {
  for (let count = 0; ; count++) yield `{"type":"hit","key${count}":1}`;
}
