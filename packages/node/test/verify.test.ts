import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { sandbox } from "../../../apps/cli/test/sandbox.ts";
import { StagedFile } from "../src/files/staged-file.ts";
import { migrateFile } from "../src/migrate/migration.ts";
import { SourceReader } from "../src/migrate/source-reader.ts";
import { nodePlatform } from "../src/sources/platform.ts";

const SOURCE = '{"type":"a","n":1}\n{"type":"a","n":2.0}\n';

const { seal } = StagedFile.prototype;

afterEach(() => vi.restoreAllMocks());

/** Migrates a file, with `fault` striking once the output is on the disk. */
async function migrateWith(
  fault,
  { text = SOURCE, from = "ndjson", to = "fsonl", triesShortWay = false } = {},
) {
  const box = sandbox({ "a.jsonl": text });
  vi.spyOn(StagedFile.prototype, "seal").mockImplementation(function (sync) {
    expect(sync).toBe(true);
    fault(this.path, box);
    return seal.call(this, sync);
  });
  const job = { source: box.path("a.jsonl"), output: box.path("a.fsonl"), size: 0, from };
  return {
    box,
    ...(await migrateFile(
      job,
      { options: { to }, shapingFlags: [], triesShortWay, force: false, dryRun: false, run: "r" },
      nodePlatform(),
    )),
  };
}

const DAMAGE = [
  ["a digit", "a(2.0)", "a(2.00)", "record 2 differs"],
  ["a lost record", "a(2.0)\n", "", "it ends after 1 record"],
  ["an extra record", "a(2.0)\n", "a(2.0)\na(3)\n", "record 3 differs"],
  ["a key", "n:", "m:", "record 1 differs"],
  ["a type", "number", "string", "cannot be read"],
];

test.for(DAMAGE)("verification catches %s", async ([, before, after, message]) => {
  const { box, result } = await migrateWith((path) =>
    writeFileSync(path, readFileSync(path, "utf8").replace(before, after)),
  );
  expect(result).toMatchObject({
    status: "failed",
    error: { kind: "verify_error", message: expect.stringContaining(message) },
  });
  expect(box.list()).toEqual(["a.jsonl"]);
});

test.for(
  DAMAGE.flatMap((damage) => [
    [...damage, SOURCE],
    [...damage, SOURCE.replaceAll(":", ": ")],
  ]),
)(
  "in a file like an earlier one, verification catches %s",
  async ([, before, after, message, text]) => {
    const slowly = vi.spyOn(SourceReader.prototype, "verify");
    for (const _ of [1, 2]) await migrateWith(() => {}, { text, triesShortWay: true });
    slowly.mockClear();
    expect((await migrateWith(() => {}, { text, triesShortWay: true })).result.verified).toBe(true);
    expect(slowly).not.toHaveBeenCalled();
    const { result } = await migrateWith(
      (path) => writeFileSync(path, readFileSync(path, "utf8").replace(before, after)),
      { text, triesShortWay: true },
    );
    expect(result.error).toMatchObject({
      kind: "verify_error",
      message: expect.stringContaining(message),
    });
  },
);

const CONFIG = "# head\n\n# litres\nrate: 2 # at most\nports: !set [80]\nhosts: [81]\n# foot\n";

test.for([
  ["fsonl", "// litres\n", "", /lacks the comment .litres/],
  ["fsonl", "at most", "at least", /lacks the comment .at most/],
  ["fsonl", "!set", "!map", /lacks the tag .!set/],
  ["yaml", "# head\n", "", /lacks the comment .head/],
  ["yaml", "# foot\n", "# foot\n# foot\n", /adds the comment .foot/],
  ["yaml", / !set(.*hosts:)/s, "$1 !set", /lacks the tag .!set/],
  ["toml", "# foot\n", "", /lacks the comment .foot/],
  ["jsonc", " // at most", "", /lacks the comment .at most/],
])("verification of %s catches a change of %j", async ([to, before, after, message]) => {
  const text = ["fsonl", "yaml"].includes(to) ? CONFIG : CONFIG.replace("!set ", "");
  const { result } = await migrateWith(
    (path) => writeFileSync(path, readFileSync(path, "utf8").replace(before, after)),
    { text, from: "yaml", to },
  );
  expect(result.error).toMatchObject({
    kind: "verify_error",
    message: expect.stringMatching(message),
  });
});

test("a file like an earlier one is compared with a fresh reading of its source too", async () => {
  const triesShortWay = true;
  for (const _ of [1, 2]) await migrateWith(() => {}, { triesShortWay });
  const edit = (_, { path }) => writeFileSync(path("a.jsonl"), SOURCE.replace("2.0", "3.0"));
  const verify = vi.spyOn(SourceReader.prototype, "verify");
  expect((await migrateWith(edit, { triesShortWay })).result.status).toBe("failed");
  // It comes to this only if the quick comparison has found the change.
  expect(verify).toHaveBeenCalledOnce();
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
