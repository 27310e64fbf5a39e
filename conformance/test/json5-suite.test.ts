import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runInThisContext } from "node:vm";
import { fromFsonl, parse, toFsonl } from "@fsonl/json/json5";
import { expect, test } from "vitest";
import { fsonl } from "../runner/run.ts";
import { suiteFolder } from "../runner/suites.ts";

const folder = suiteFolder("json5");
const files = folder ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
const valid = files.filter((file) => /\/.*\.json5?$/.test(file));
const invalid = files.filter((file) => /\/.*\.(js|txt)$/.test(file));

test.runIf(folder)("the suite is whole", () =>
  expect([valid.length, invalid.length]).toEqual([82, 31]),
);

// The suite defines the value of a file as the one that JavaScript gives it.
test.for(valid)("%s has its value, also after FSONL", (file) => {
  const text = readFileSync(join(folder, file), "utf8");
  const value = runInThisContext(`(${text}\n)`);
  expect(parse(text).value).toEqual(value);
  expect(parse(fromFsonl(toFsonl(text).text).text).value).toEqual(value);
});

test.for(invalid)("%s is refused", async (file) => {
  const input = readFileSync(join(folder, file));
  const { status, stderr } = await fsonl(["convert", "-f", "json5", "-t", "json"], input);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^error\[syntax_error\].*\n *--> .*:\d+:\d+/);
});
