import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formats } from "@fsonl/formats";
import { writeLines } from "./inputs.js";
import { formatMemory, formatRatio, formatSeconds, race, run } from "./measure.js";
import { check, normal, type Rows, type Setup, tools } from "./setup.js";

const NOTATION_SHARE = 1 / 20;
const LOCK_FILE = join(import.meta.dirname, "../../../pnpm-lock.yaml");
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
