import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const loader = fileURLToPath(new URL("../../apps/cli/dist/load.js", import.meta.url));

/** Runs the command, and then prints whether one of the chunks that it loaded is the library. */
const SCRIPT = `
const { load, loaded } = require(${JSON.stringify(loader)});
const isLibrary = (file) => fs.readFileSync(file, "utf8").includes("BAD_SCALAR_START");
process.on("exit", () => console.error([...loaded.keys()].some(isLibrary)));
load("main.js").runHere(process.argv.slice(1));
`;

test.for([
  ["yaml", "json", "a: [1] # c\n", false],
  ["json", "yaml", '{"a":[1]}', false],
  ["yaml", "json", "a: &a [1]\n", true],
] as const)("from %s to %s, whether %j loads the library is %s", ([from, to, input, loads]) => {
  const args = ["-e", SCRIPT, "convert", "-f", from, "-t", to, "--quiet"];
  const { stdout, stderr } = spawnSync(process.execPath, args, { input, encoding: "utf8" });
  expect(stdout).toMatch(/a.*1/s);
  expect(stderr).toBe(`${loads}\n`);
});
