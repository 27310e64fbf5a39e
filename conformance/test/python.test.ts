import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { convertThrough } from "../runner/run.ts";
import { jsonTexts } from "../runner/values.ts";

// `repr` shows the order of keys, and tells 2.0 from 2 and True from 1.
const SCRIPT = `
import json, sys, tomllib, yaml
for line in sys.stdin:
    case = json.loads(line)
    meant = repr(json.loads(case["json"]))
    if repr(tomllib.loads(case["toml"])) != meant: print(case["toml"])
    if repr(yaml.safe_load(case["yaml"])) != meant: print(case["yaml"])
`;

const python = ["python3", "/usr/bin/python3"].find(
  (command) => spawnSync(command, ["-c", "import tomllib, yaml"]).status === 0,
);
if (!python) {
  console.warn(
    "Python 3.11 with PyYAML is not installed, so its reading of our output is not tested",
  );
}

test.runIf(python)("tomllib and PyYAML read our output as we meant it", async () => {
  let input = "";
  for (const json of fc.sample(jsonTexts(["1e3", "-5E-2", "-0.0"]).object, {
    seed: 12,
    numRuns: 600,
  })) {
    const [toml, yaml] = [
      await convertThrough(json, ["json", "toml"], ["--strict"]),
      await convertThrough(json, ["json", "yaml"], ["--strict"]),
    ];
    input += `${JSON.stringify({ json, toml, yaml })}\n`;
  }
  expect(
    spawnSync(python, ["-X", "utf8", "-c", SCRIPT], { input, encoding: "utf8" }),
  ).toMatchObject({ status: 0, stdout: "", stderr: "" });
});
