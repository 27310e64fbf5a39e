import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { convertThrough } from "../runner/run.ts";
import { suiteFolder } from "../runner/suites.ts";

const folder = suiteFolder("json/test_parsing");
const files = folder ? readdirSync(folder).filter((file) => file.startsWith("y_")) : [];

test.runIf(folder)("the suite is whole", () => expect(files).toHaveLength(95));

test.for(files)("%s comes back through FSONL token for token", async (file) => {
  const text = readFileSync(join(folder, file), "utf8");
  const compact = text.replace(/("(?:[^"\\]|\\.)*")|[ \t\r\n]+/gs, "$1");
  expect(await convertThrough(text, ["json", "fsonl", "json"], ["--indent", "0", "--strict"])).toBe(
    `${compact}\n`,
  );
});
