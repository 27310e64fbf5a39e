import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formats } from "@fsonl/formats";
import { dump } from "js-yaml";
import { writeLines } from "./inputs.js";
import { formatMemory, formatRatio, formatSeconds, race, run } from "./measure.js";
import { check, normal, type Rows, recordsOf, type Setup, tools } from "./setup.js";

const NOTATION_SHARE = 1 / 20;
const YAML_SHARE = 1 / 10;
const LOCK_FILE = join(import.meta.dirname, "../../../pnpm-lock.yaml");
const COMMENT = " What this setting is for";
const COMMON = ["fsonl", "json", "jsonc", "ndjson", "yaml", "toml"];

/** Each notation, beside js-yaml on the same records, and beside itself on a tenth of them. */
export function raceNotations(setup: Setup): Rows {
  const { path, read, fsonl, peer } = tools(setup);
  const count = writeLines(path("part.jsonl"), setup.lines, setup.size * NOTATION_SHARE);
  writeLines(path("large.jsonl"), setup.lines, setup.size * NOTATION_SHARE * 10);
  run(peer("part.yaml", "to-yaml", path("part.jsonl")));
  const rows: Rows = {
    "Reading, times as fast as js-yaml": {},
    "Writing, times as fast as js-yaml": {},
    "Time to write and to read ten times the input": {},
  };
  const [reading, writing, growth] = Object.values(rows);
  for (const { name, title } of formats.filter(({ name }) => !COMMON.includes(name))) {
    const flags = ["--null-as", "", "--quiet"];
    const timings = race(
      {
        write: fsonl(`part.${name}`, "convert", path("part.jsonl"), "-t", name, ...flags),
        read: fsonl("back.json", "convert", path(`part.${name}`), "-t", "json"),
        bareWrite: peer("peer.out", "to-yaml", path("part.jsonl")),
        bareRead: peer("peer.out", "from-yaml", path("part.yaml")),
        writeLarge: fsonl(`large.${name}`, "convert", path("large.jsonl"), "-t", name, ...flags),
        readLarge: fsonl(
          "peer.out",
          "convert",
          path(`large.${name}`),
          "-t",
          "json",
          "--max-size",
          "1GiB",
        ),
      },
      setup.rounds,
    );
    check(
      JSON.parse(read("back.json").toString()).length === count,
      `${title} gave another number of records`,
    );
    reading[title] = formatRatio(timings.bareRead, timings.read);
    writing[title] = formatRatio(timings.bareWrite, timings.write);
    growth[title] =
      `${formatRatio(timings.writeLarge, timings.write)}, ${formatRatio(timings.readLarge, timings.read)}`;
  }
  return rows;
}

/** The records as one document that js-yaml wrote, plain and with comments, beside js-yaml. */
export function raceYaml(setup: Setup): Rows {
  const { path, read, fsonl, peer } = tools(setup);
  const write = (size: number) => {
    writeLines(path("part.jsonl"), setup.lines, size);
    return dump({ items: JSON.parse(recordsOf(read("part.jsonl"))) });
  };
  // YAML is longer than JSON, by a factor that a sample shows.
  const size = setup.size * YAML_SHARE;
  const text = write((size * size) / 10 / write(size / 10).length);
  writeFileSync(path("plain.yaml"), text);
  writeFileSync(path("commented.yaml"), withComments(text));
  const commented = (output: string, ...flags: string[]) =>
    fsonl(output, "convert", path("commented.yaml"), ...flags);
  const timings = race(
    {
      plain: fsonl("plain.json", "convert", path("plain.yaml"), "-t", "json"),
      barePlain: peer("bare.json", "from-yaml", path("plain.yaml")),
      jsonc: commented("out.jsonc", "-t", "jsonc"),
      select: commented("items.json", "-t", "json", "--select", ".items"),
      fsonl: commented("out.fsonl", "-t", "fsonl"),
      bare: peer("bare-commented.json", "from-yaml", path("commented.yaml")),
    },
    setup.rounds,
  );
  const expected = normal(read("bare.json"));
  check(normal(read("plain.json")) === expected, "one YAML document → JSON");
  check(normal(`{"items":${read("items.json")}}`) === expected, "commented YAML, selected");
  const count = (name: string) => read(name).toString().split(COMMENT).length;
  for (const name of ["out.jsonc", "out.fsonl"]) {
    run(fsonl("back.json", "convert", path(name), "-t", "json"));
    check(normal(read("back.json")) === expected, `the data of ${name}`);
    check(count(name) === count("commented.yaml"), `the comments of ${name}`);
  }
  return {
    "One YAML document, times as fast as js-yaml converts it to JSON": {
      "To JSON": formatRatio(timings.barePlain, timings.plain),
      "Its memory": formatMemory(timings.plain, timings.barePlain),
      "Commented, to JSONC": formatRatio(timings.bare, timings.jsonc),
      "Memory with comments": formatMemory(timings.jsonc, timings.bare),
      "Commented, `--select`": formatRatio(timings.bare, timings.select),
      "Commented, to FSONL": formatRatio(timings.bare, timings.fsonl),
    },
  };
}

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
export function raceFixed(setup: Setup): Rows {
  const { path, read, fsonl, peer } = tools(setup);
  // The lock file has two documents, and `load` takes one.
  writeFileSync(path("lock.yaml"), readFileSync(LOCK_FILE, "utf8").split(/^---$/m).at(-1) ?? "");
  writeFileSync(path("range.jsson"), "numbers = 1..2000000\n");
  const { lock, bareLock, range } = race(
    {
      lock: fsonl("lock.json", "convert", path("lock.yaml"), "-t", "json"),
      bareLock: peer("bare-lock.json", "from-yaml", path("lock.yaml")),
      range: fsonl("range.json", "convert", path("range.jsson"), "-t", "ndjson"),
    },
    setup.rounds * 3,
  );
  check(normal(read("lock.json")) === normal(read("bare-lock.json")), "the lock file");
  check(JSON.parse(read("range.json").toString()).numbers.length === 2e6, "the range");
  return {
    "Single jobs": {
      [`A lock file of ${Math.round(read("lock.yaml").length / 1000)} kB, times as fast as js-yaml`]:
        formatRatio(bareLock, lock),
      "Its memory": formatMemory(lock, bareLock),
      "JSSON's `1..2000000`": formatSeconds(range),
    },
  };
}
