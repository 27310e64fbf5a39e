import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { sandbox } from "../../../apps/cli/test/sandbox.ts";
import { StagedFile } from "../src/files/staged-file.ts";
import { migrateFile } from "../src/migrate/file.ts";
import { nodePlatform } from "../src/sources/platform.ts";

afterEach(() => vi.restoreAllMocks());

/** Migrates a file, with `fault` striking once the output is on the disk. */
async function migrateWith(fault) {
  const box = sandbox({ "a.jsonl": '{"type":"a","n":1}\n{"type":"a","n":2.0}\n' });
  const { seal } = StagedFile.prototype;
  vi.spyOn(StagedFile.prototype, "seal").mockImplementation(function (sync) {
    expect(sync).toBe(true);
    fault(this.path, box);
    return seal.call(this, sync);
  });
  const job = { source: box.path("a.jsonl"), output: box.path("a.fsonl"), size: 0, from: "ndjson" };
  return {
    box,
    result: await migrateFile(
      job,
      { options: { to: "fsonl" }, force: false, dryRun: false, run: "r" },
      nodePlatform(),
    ),
  };
}

test.for([
  ["a digit", "a(2.0)", "a(2.00)", "record 2 differs"],
  ["a lost record", "a(2.0)\n", "", "it ends after 1 record"],
  ["an extra record", "a(2.0)\n", "a(2.0)\na(3)\n", "record 3 differs"],
  ["a key", "n:", "m:", "record 1 differs"],
  ["a type", "number", "string", "cannot be read"],
])("verification catches %s", async ([, before, after, message]) => {
  const { box, result } = await migrateWith((path) =>
    writeFileSync(path, readFileSync(path, "utf8").replace(before, after)),
  );
  expect(result).toMatchObject({
    status: "failed",
    error: { kind: "verify_error", message: expect.stringContaining(message) },
  });
  expect(box.list()).toEqual(["a.jsonl"]);
});

test("a source that changes meanwhile fails", async () => {
  const { box, result } = await migrateWith((_, { path }) =>
    appendFileSync(path("a.jsonl"), "{}\n"),
  );
  expect(result).toMatchObject({
    status: "failed",
    error: { message: expect.stringContaining("the source changed") },
  });
  expect(box.list()).toEqual(["a.jsonl"]);
});

test("a file that appears meanwhile is not overwritten", async () => {
  const { box, result } = await migrateWith((_, { write }) => write("a.fsonl", "mine"));
  expect([result.status, box.read("a.fsonl"), box.list()]).toEqual([
    "failed",
    "mine",
    ["a.fsonl", "a.jsonl"],
  ]);
});
