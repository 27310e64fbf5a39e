import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { formats } from "@fsonl/formats";
import { expect, test } from "vitest";
import { declaredOptionNames } from "../src/options.js";

// A line of `declared.ts` that fails lacks its entry in `FormatName`, `OwnOption` or `BuiltInLossCode`.
test("misspellings do not compile, and all that the formats declare does", () => {
  const names = formats.flatMap(({ name, extensions }) => [
    name,
    ...extensions.map((each) => each.slice(1)),
  ]);
  const codes = formats.flatMap(({ losses = {} }) => Object.keys(losses));
  const lines = [
    'import { convertFile } from "@fsonl/node";',
    'const { losses } = await convertFile("a", "b");',
    ...names.map((name) => `convertFile("a", "b", { from: "${name}" });`),
    ...[...declaredOptionNames()].map((name) => `convertFile("a", "b", { ${name}: undefined });`),
    ...codes.map((code) => `losses.some(({ code }) => code === "${code}");`),
  ];
  writeFileSync("test/types/declared.ts", lines.join("\n"));
  const { status, stdout } = spawnSync("tsc -p test/types", { encoding: "utf8", shell: true });
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
});
