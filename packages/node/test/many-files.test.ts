import { linkSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sandbox } from "../../../apps/cli/test/sandbox.ts";
import { convertFile, migrate } from "../dist/index.js";

const LINES = '{"type":"pay","sum":5.0,"by":"card"}\n{"type":"pay","sum":1e2}\n{"type":"exit"}\n';
const TEXTS = [LINES, LINES.replaceAll(",", ", "), LINES.replaceAll("\n", "\r\n"), `${LINES}\n`];

// After the first few, files that are alike take a shorter way, which must heed every option.
test.for([
  {},
  { strict: true, skipInvalid: true },
  { named: true },
  { tag: false },
  { tag: "by" },
  { flat: true },
  { stream: true },
  { sortKeys: true },
  { where: ".sum>9" },
  { head: 1 },
  { select: ".sum?" },
])("with %j, each of many files is migrated as it would be converted", async (options) => {
  const names = Array.from({ length: 24 }, (_, index) => `logs/${index}`);
  const box = sandbox(
    Object.fromEntries(names.map((name, index) => [`${name}.jsonl`, TEXTS[index % TEXTS.length]])),
  );
  const { totals } = await migrate([box.path("logs")], options);
  expect(totals).toMatchObject({ migrated: names.length, unverified: 0, failed: 0 });
  await convertFile(box.path("logs/0.jsonl"), box.path("alone.fsonl"), options);
  const expected = readFileSync(box.path("alone.fsonl"), "utf8");
  for (const name of names) expect(readFileSync(box.path(`${name}.fsonl`), "utf8")).toBe(expected);
});

test("a limit on the size of a record holds for every file", async () => {
  const box = sandbox(
    Object.fromEntries(Array.from({ length: 20 }, (_, n) => [`logs/${n}.jsonl`, LINES])),
  );
  const { files } = await migrate([box.path("logs")], { maxSize: 20 });
  expect(files.map(({ error }) => error?.kind)).toEqual(Array(20).fill("limit_error"));
});

test("a log that is cut off anywhere gets an error with its place, or is whole", async () => {
  const cuts = Array.from(LINES, (_, index) => [
    `logs/${index}.jsonl`,
    LINES + LINES.slice(0, index),
  ]);
  const box = sandbox(Object.fromEntries(cuts));
  const { files, totals } = await migrate([box.path("logs")]);
  // It may end before each line, and before each line's break.
  expect(totals.migrated).toBe(6);
  for (const { error } of files.filter(({ status }) => status === "failed"))
    expect(error).toMatchObject({ kind: "syntax_error", line: expect.any(Number) });
});

test("each output that had other hard links gets its notice", async () => {
  const names = [..."abcdefghijklmnopqrst"];
  const box = sandbox(Object.fromEntries(names.map((name) => [`logs/${name}.jsonl`, LINES])));
  for (const name of names) {
    writeFileSync(box.path(name), "");
    linkSync(box.path(name), box.path(`logs/${name}.fsonl`));
  }
  const { files } = await migrate([box.path("logs")], { force: true });
  expect(files.map(({ notices }) => notices)).toEqual(
    names.map(() => [expect.stringContaining("hard links")]),
  );
});
