import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { jsonLines } from "../runner/judge.ts";
import { convertThrough, fsonl } from "../runner/run.ts";
import { digestOf, digestOfJson, suiteFolder } from "../runner/suites.ts";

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

const ANSWERS = readFileSync(join(import.meta.dirname, "../suites/answers.tsv"), "utf8")
  .split("\n")
  .map((line) => line.split("\t"));

describe.for(["mon", "noml", "jsson"])("%s", (name) => {
  const folder = suiteFolder(name);
  const paths = filesOf(folder, `.${name}`).map((file) => join(folder, file));
  const digests = paths.map((path) => digestOf(readFileSync(path)));

  test.for(folder ? ANSWERS.filter(([suite]) => suite === name) : [])(
    "%s %s",
    async ([, file, input, answer]) => {
      // An answer holds only for the text that it was recorded from.
      const found = paths.filter((_, index) => digests[index] === input);
      const path = found.find((each) => each === join(folder, file)) ?? found[0];
      expect(path, "a file of the suite with this digest").toBeDefined();
      const { status, stdout, stderr } = await fsonl(["convert", path, "-t", "json"]);
      expect(status, stderr).toBe(Number(answer === "refused"));
      if (status === 0) expect(digestOfJson(stdout), stdout.slice(0, 2000)).toBe(answer);
      else expect(stderr).toMatch(/^error\[(syntax|convert|file)_error\].*\n *--> .*:\d+:\d+/m);
    },
  );
});
