import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { jsonLines } from "../runner/judge.ts";
import { convertThrough, fsonl } from "../runner/run.ts";
import { suiteFolder } from "../runner/suites.ts";

/** The references sort keys, and have one kind of number. */
const loosely = (json) => JSON.parse(json, (_, value) => (value === 0 ? 0 : value));

function filesOf(folder, extension) {
  const all = folder ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  return all.filter((name) => name.endsWith(extension)).sort();
}

describe("ASUN", () => {
  const folder = suiteFolder("asun");
  // Whole numbers of 64 bits would not survive `JSON.parse`.
  const casesOf = (name) =>
    folder
      ? JSON.parse(
          readFileSync(join(folder, name), "utf8").replace(
            /(?<=[:[,]\s*)-?\d{17,20}(?=\s*[,\]}]\s*$|\s*$)/gm,
            '"#$&"',
          ),
        ).cases
      : [];
  const toJson = (value) => JSON.stringify(value).replace(/"#(-?\d+)"/g, "$1");
  const read = (text) =>
    fsonl(["convert", "-f", "asun", "-t", "json", "--indent", "0", "--asun-version", "1.4"], text);

  /** We read comments in data, and the other has five parentheses for four schemas. */
  const DEPARTURES = ["errors.commentInsideTuple", "nested.deep"];
  const reading = casesOf("cases.json");
  const writing = casesOf("encode-cases.json");

  test.runIf(folder)("is whole", () =>
    expect([reading.length, writing.length]).toEqual([277, 158]),
  );

  test.for(reading)("reads $id", async ({ id, input, kind, expected }) => {
    const { status, stdout, stderr } = await read(input);
    expect(status === 0, stderr).toBe((kind === "ok") !== DEPARTURES.includes(id));
    if (status === 0 && kind === "ok")
      expect(jsonLines(stdout)).toEqual(jsonLines(toJson(expected)));
  });

  test.for(writing)("writes $id", async ({ value }) => {
    const { stdout } = await read(
      await convertThrough(toJson(value), ["json", "asun"], ["--strict"]),
    );
    expect(jsonLines(stdout)).toEqual(jsonLines(toJson(value)));
  });
});

describe.for([
  { name: "mon", refused: /^bad/, count: 24 },
  { name: "noml", refused: /^$/, count: 1 },
  { name: "jsson", refused: /^invalid/, count: 65 },
])("$name", ({ name, refused, count }) => {
  const folder = suiteFolder(name);
  const answerOf = (file) =>
    [".corrected.json", ".json"]
      .map((end) => join(folder, file.replace(`.${name}`, end)))
      .find(existsSync);
  const files = filesOf(folder, `.${name}`).filter((file) => refused.test(file) || answerOf(file));

  test.runIf(folder)("is whole", () => expect(files).toHaveLength(count));

  test.for(files)("%s", async (file) => {
    const { status, stdout, stderr } = await fsonl(["convert", join(folder, file), "-t", "json"]);
    expect(status, stderr).toBe(Number(refused.test(file)));
    if (status === 0)
      expect(loosely(stdout)).toEqual(loosely(readFileSync(answerOf(file), "utf8")));
    else expect(stderr).toMatch(/^error\[(syntax|convert|file)_error\].*\n *--> .*:\d+:\d+/m);
  });
});
