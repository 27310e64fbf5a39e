import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { convertThrough, fsonl } from "../runner/run.ts";
import { suiteFolder } from "../runner/suites.ts";

const folder = suiteFolder("toml/tests");
const read = (file) => readFileSync(join(folder, file));
const listed = folder
  ? read("files-toml-1.1.0")
      .toString()
      .split("\n")
      .filter((file) => file.endsWith(".toml"))
  : [];
// The suite calls UTF-16 invalid. We read it on purpose, since that is how some Windows tools save.
const files = listed.filter((file) => !/encoding\/(utf16-|bad-utf16)/.test(file));

/** The suite's tagged JSON, as the plain values that our JSON output has. */
function untag(node) {
  if (Array.isArray(node)) return node.map(untag);
  const { type, value } = node;
  if (typeof type !== "string" || typeof value !== "string") {
    return new Map(Object.entries(node).map(([key, member]) => [key, untag(member)]));
  }
  if (type === "integer") return BigInt(value);
  if (type === "bool") return value === "true";
  if (type !== "float") return trimFraction(value);
  return /nan|inf/.test(value) ? String(Number(value.replace("inf", "Infinity"))) : Number(value);
}

/** The suite pads the fractions of times to milliseconds. */
function trimFraction(text) {
  return text.replace(/(\d\d:\d\d:\d\d\.\d+?)0+(?!\d)/, "$1");
}

test.runIf(folder)("the suite is whole", () => expect(files).toHaveLength(709));

test.for(files.filter((file) => file.startsWith("valid/")))(
  "%s goes through FSONL and back",
  async (file) => {
    const expected = untag(JSON.parse(read(file.replace(/toml$/, "json")).toString()));
    const toml = await convertThrough(read(file), ["toml", "fsonl", "toml"]);
    expect(toml).toBe(await convertThrough(read(file), ["toml", "toml"], ["--reformat"]));
    const json = await convertThrough(toml, ["toml", "ndjson"]);
    expect(json).toBe(await convertThrough(read(file), ["toml", "ndjson"]));
    const revive = (_, value) => (typeof value === "string" ? trimFraction(value) : value);
    expect(parse(json, revive, { schema: "json", intAsBigInt: true, mapAsMap: true })).toEqual(
      expected,
    );
  },
);

test.for(files.filter((file) => file.startsWith("invalid/")))("%s is refused", async (file) => {
  const { status, stderr } = await fsonl(["convert", "-f", "toml"], read(file));
  expect(status).toBe(1);
  expect(stderr).toMatch(/^error\[(syntax|encoding)_error\].*\n *--> <stdin>:\d+/);
});
