import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { convertThrough, fsonl } from "../runner/run.ts";
import { suiteFolder } from "../runner/suites.ts";

const folder = suiteFolder("yaml");
const all = folder
  ? readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((file) => file.endsWith("in.yaml"))
      .map(dirname)
  : [];
const has = (name, file) => existsSync(join(folder, name, file));
const read = (name, file) => readFileSync(join(folder, name, file), "utf8");
const invalid = all.filter((name) => has(name, "error"));
// The other valid cases have keys that are collections, or the like, and so no JSON form.
const valid = all.filter((name) => !has(name, "error") && has(name, "in.json"));

/** `in.json` holds one pretty-printed value for each document. */
function documentsOf(json) {
  const documents = [];
  let pending = "";
  for (const line of json.split("\n")) {
    pending += line;
    try {
      documents.push(JSON.parse(pending));
      pending = "";
    } catch {
      // The value goes on.
    }
  }
  return documents;
}

test.runIf(folder)("the suite is whole", () => expect(valid.length + invalid.length).toBe(373));

test.for(valid)("%s goes through FSONL and back", async (name) => {
  const documents = documentsOf(read(name, "in.json"));
  const expected = documents.length === 1 ? documents[0] : documents;
  for (const formats of [
    ["yaml", "json"],
    ["yaml", "fsonl", "yaml", "json"],
  ]) {
    expect(JSON.parse(await convertThrough(read(name, "in.yaml"), formats))).toEqual(expected);
  }
});

/** Their only fault is a line between quotes or brackets that is indented too little. */
const LOOSE = ["9C9N", "DK95/01", "QB6E", "VJP3/00", "Y79Y/003"];

test.for(invalid.filter((name) => LOOSE.includes(name)))(
  "%s is refused under --strict",
  async (name) => {
    const args = ["convert", "-f", "yaml", "--strict"];
    const { status, stderr } = await fsonl(args, read(name, "in.yaml"));
    expect(status).toBe(1);
    expect(stderr).toMatch(/^error\[loss_error\].*loose-indentation.*\n *--> <stdin>:\d+/);
  },
);

test.for(invalid.filter((name) => !LOOSE.includes(name)))("%s is refused", async (name) => {
  const { status, stderr } = await fsonl(["convert", "-f", "yaml"], read(name, "in.yaml"));
  expect(status).toBe(1);
  expect(stderr).toMatch(/^error\[syntax_error\].*\n *--> <stdin>:\d+:\d+/);
});
