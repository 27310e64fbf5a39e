import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { convertThrough } from "../runner/run.ts";
import { suiteFolder } from "../runner/suites.ts";

const suite = suiteFolder("csv");
// The answer of this case has another phone number than its table.
const isSound = (file) => file.endsWith(".csv") && file !== "location_coordinates.csv";
const cases = suite ? readdirSync(join(suite, "csvs")).filter(isSound) : [];

test.runIf(suite)("the suite is whole", () => expect(cases).toHaveLength(11));

test.for(cases)("%s gives its answer", async (file) => {
  const table = readFileSync(join(suite, "csvs", file));
  const answer = readFileSync(join(suite, "json", file.replace(".csv", ".json")), "utf8");
  const json = await convertThrough(table, ["csv", "json"], ["--types", "string", "--strict"]);
  expect(JSON.parse(json)).toEqual(JSON.parse(answer));
});

const samples = suiteFolder("../samples/csv");
const hasPython = spawnSync("python3", ["--version"]).status === 0;
const PYTHON = `import csv, json, sys
style = dict(delimiter="\\t", quoting=csv.QUOTE_NONE) if sys.argv[1].endswith(".tsv") else {}
print(json.dumps([row for row in csv.reader(open(sys.argv[1], encoding="utf-8-sig", newline=""), **style) if row]))`;

test.skipIf(!hasPython).for(samples ? readdirSync(samples) : [])(
  "%s agrees with Python in every cell, and survives FSONL",
  async (file) => {
    const path = join(samples, file);
    const [table, format] = [readFileSync(path), file.slice(-3)];
    const rows = JSON.parse(
      spawnSync("python3", ["-c", PYTHON, path], { encoding: "utf8" }).stdout,
    );
    while (rows.at(-1).every((cell) => cell === "")) rows.pop();
    const asText = ["--types", "string", "--no-header", "--header-line", "1"];
    expect(JSON.parse(await convertThrough(table, [format, "json"], asText))).toEqual(rows);
    const flags = ["--no-comments", "--header-line", file === "title-rows.csv" ? "3" : "1"];
    expect(await convertThrough(table, [format, "fsonl", "ndjson"], flags)).toBe(
      await convertThrough(table, [format, "ndjson"], flags),
    );
  },
);
