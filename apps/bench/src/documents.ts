import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formats } from "@fsonl/formats";
import { dump } from "js-yaml";
import { check, checkData, dataOf, type Race, writeLines } from "./inputs.js";
import { memory, race, ratio, run, seconds } from "./measure.js";

const LOCK_FILE = join(import.meta.dirname, "../../../pnpm-lock.yaml");
const COMMENT = " What this setting is for";
const COMMON = ["fsonl", "json", "jsonc", "ndjson", "yaml", "toml"];

/** YAML and TOML, beside js-yaml and smol-toml. */
export const raceLibraries: Race = ({ lines, size, rounds }) => {
  writeLines("part.jsonl", lines, { size: size / 4 });
  run('fsonl convert part.jsonl -t toml --null-as "" > in.toml');
  writeLines("part.jsonl", lines, { size: size / 10 });
  const { write, bareWrite, yaml, bareYaml, toml, bareToml } = race(rounds, {
    write: "fsonl convert part.jsonl -t yaml > out.yaml",
    bareWrite: "peers/to-yaml part.jsonl",
    yaml: "fsonl convert out.yaml -t json > yaml.json",
    bareYaml: "peers/from-yaml out.yaml > bare-yaml.json",
    toml: "fsonl convert in.toml -t json > toml.json",
    bareToml: "peers/from-toml in.toml > bare-toml.json",
  });
  checkData("bare-yaml.json", "part.jsonl");
  checkData("yaml.json", "part.jsonl");
  checkData("toml.json", "bare-toml.json");
  return {
    "Times as fast as the bare library": {
      "YAML → JSON": ratio(bareYaml, yaml),
      "Its memory": memory(yaml, bareYaml),
      "TOML → JSON": ratio(bareToml, toml),
      "JSONL → YAML": ratio(bareWrite, write),
    },
  };
};

/** Each notation, beside js-yaml on the same records, and beside itself on a tenth of them. */
export const raceNotations: Race = ({ lines, size, rounds }) => {
  const count = writeLines("part.jsonl", lines, { size: size / 20 });
  writeLines("large.jsonl", lines, { size: size / 2 });
  const [reading, writing, growth]: Record<string, string>[] = [{}, {}, {}];
  for (const { name, title } of formats.filter(({ name }) => !COMMON.includes(name))) {
    const { write, read, bareWrite, bareRead, writeLarge, readLarge } = race(rounds, {
      write: `fsonl convert part.jsonl -t ${name} --null-as "" --quiet > part.${name}`,
      read: `fsonl convert part.${name} -t json > back.json`,
      bareWrite: "peers/to-yaml part.jsonl > part.yaml",
      bareRead: "peers/from-yaml part.yaml",
      writeLarge: `fsonl convert large.jsonl -t ${name} --null-as "" --quiet > large.${name}`,
      readLarge: `fsonl convert large.${name} -t json --max-size 1GiB`,
    });
    check(dataOf("back.json").length === count, `${title} gave another number of records`);
    reading[title] = ratio(bareRead, read);
    writing[title] = ratio(bareWrite, write);
    growth[title] = `${ratio(writeLarge, write)}, ${ratio(readLarge, read)}`;
  }
  return {
    "Reading, times as fast as js-yaml": reading,
    "Writing, times as fast as js-yaml": writing,
    "Time to write and to read ten times the input": growth,
  };
};

/** The records as one document that js-yaml wrote, plain and with comments, beside js-yaml. */
export const raceYaml: Race = ({ lines, size, rounds }) => {
  const write = (bytes: number) => {
    writeLines("part.jsonl", lines, { size: bytes });
    return dump({ items: dataOf("part.jsonl") });
  };
  // YAML is longer than JSON, by a factor that a sample shows.
  const growth = write(size / 100).length / (size / 100);
  const text = write(size / 10 / growth);
  writeFileSync("plain.yaml", text);
  writeFileSync("commented.yaml", withComments(text));
  const { plain, barePlain, jsonc, select, fsonl, bare } = race(rounds, {
    plain: "fsonl convert plain.yaml -t json > plain.json",
    barePlain: "peers/from-yaml plain.yaml > bare.json",
    jsonc: "fsonl convert commented.yaml -t jsonc > out.jsonc",
    select: "fsonl convert commented.yaml -t json --select .items > items.json",
    fsonl: "fsonl convert commented.yaml -t fsonl > out.fsonl",
    bare: "peers/from-yaml commented.yaml",
  });
  checkData("plain.json", "bare.json");
  checkData("items.json", "part.jsonl");
  const count = (name: string) => readFileSync(name, "utf8").split(COMMENT).length;
  for (const name of ["out.jsonc", "out.fsonl"]) {
    run(`fsonl convert ${name} -t json > ${name}.json`);
    checkData(`${name}.json`, "bare.json");
    check(count(name) === count("commented.yaml"), `the comments of ${name}`);
  }
  return {
    "One YAML document, times as fast as js-yaml converts it to JSON": {
      "To JSON": ratio(barePlain, plain),
      "Its memory": memory(plain, barePlain),
      "Commented, to JSONC": ratio(bare, jsonc),
      "Memory with comments": memory(jsonc, bare),
      "Commented, `--select`": ratio(bare, select),
      "Commented, to FSONL": ratio(bare, fsonl),
    },
  };
};

/** Of ten keys with a short value, one gets a blank line and a comment above it, and one a comment after it. */
function withComments(yaml: string): string {
  let count = 0;
  // The first alternative passes over block scalars, in which `#` is text.
  const lines = /^.* [|>][-+\d]*\n( +).*(?:\n\1.*|\n$)*|^( *)(?:- )*\w+: [\w./-]+$/gm;
  return yaml.replace(lines, (line, _inner, indent?: string) => {
    if (indent === undefined || ++count % 5 > 0) return line;
    return count % 10 > 0 ? `${line} #${COMMENT}` : `\n${indent}#${COMMENT}\n${line}`;
  });
}

/** Jobs with inputs of their own. */
export const raceFixed: Race = ({ rounds }) => {
  // The lock file has two documents, and `load` takes one.
  writeFileSync("lock.yaml", readFileSync(LOCK_FILE, "utf8").split(/^---$/m).at(-1) ?? "");
  writeFileSync("range.jsson", "numbers = 1..2000000\n");
  const { lock, bareLock, range } = race(rounds * 3, {
    lock: "fsonl convert lock.yaml -t json > lock.json",
    bareLock: "peers/from-yaml lock.yaml > bare-lock.json",
    range: "fsonl convert range.jsson -t ndjson > range.json",
  });
  checkData("lock.json", "bare-lock.json");
  check(dataOf("range.json").numbers.length === 2e6, "the range");
  const kilobytes = Math.round(statSync("lock.yaml").size / 1000);
  return {
    "Single jobs": {
      [`A lock file of ${kilobytes} kB, times as fast as js-yaml`]: ratio(bareLock, lock),
      "Its memory": memory(lock, bareLock),
      "JSSON's `1..2000000`": seconds(range),
    },
  };
};
