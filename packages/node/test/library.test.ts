import { existsSync } from "node:fs";
import { FsonlError } from "@fsonl/core";
import { expect, test } from "vitest";
import { sandbox, times } from "../../../apps/cli/test/sandbox.ts";
import { convertFile, migrate } from "../dist/index.js";

const LOG = times(2000, (index) => `{"n":${index}}\n`);
const logs = (count) =>
  sandbox(Object.fromEntries(Array.from({ length: count }, (_, n) => [`in/${n}.jsonl`, LOG])));

test("migrate gives what --report writes, and tells of each file", async () => {
  const box = logs(3);
  const told = [];
  const handlers = process.listenerCount("SIGINT");
  const onProgress = ({ result }) => told.push([result?.status, process.listenerCount("SIGINT")]);
  const report = await migrate([box.path("in")], { dryRun: true, jobs: 2, onProgress });
  expect(report).toEqual(JSON.parse(box.sh('fsonl migrate "$PWD/in" --dry-run --report -').stdout));
  expect(told.filter(([status]) => status)).toEqual(Array(3).fill(["planned", handlers]));
});

test.for([
  ["an abort", (controller) => controller.abort(new Error("stop"))],
  [
    "an exception in onProgress",
    () => {
      throw new Error("stop");
    },
  ],
])("%s rejects, and leaves only whole outputs", async ([, stop]) => {
  const box = logs(300);
  const controller = new AbortController();
  const onProgress = ({ filesDone }) => filesDone > 1 && stop(controller);
  await expect(
    migrate([box.path("in")], { signal: controller.signal, jobs: 2, onProgress }),
  ).rejects.toThrow("stop");
  expect(box.list().filter((name) => !/\.[jf]sonl$/.test(name))).toEqual([]);
  const { totals } = await migrate([box.path("in")]);
  expect([totals.failed, totals.skipped > 1, totals.migrated > 0]).toEqual([0, true, true]);
});

test("convertFile joins, gives its losses, and names the file of an error", async () => {
  const box = sandbox({ "a.json": '{"a":1}', "b.yaml": "b: null\n", "bad.toml": "\na = \n" });
  const { losses } = await convertFile(
    [box.path("a.json"), box.path("b.yaml")],
    box.path("c.toml"),
  );
  expect(losses).toMatchObject([{ code: "null-omitted", file: box.path("b.yaml"), path: ".b" }]);
  const error = await convertFile(box.path("bad.toml"), box.path("d.json")).catch((each) => each);
  expect(error).toBeInstanceOf(FsonlError);
  expect(error).toMatchObject({ kind: "syntax_error", file: box.path("bad.toml"), line: 2 });
  await expect(convertFile(box.path("none"), box.path("d.json"))).rejects.toMatchObject({
    kind: "file_error",
    cause: { code: "ENOENT" },
  });
  expect(existsSync(box.path("d.json"))).toBe(false);
});

test.for([{ to: "xml" }, { jobs: 0 }, { name: "a b" }, { dryrun: true }])(
  "%o is a TypeError",
  async (options) => {
    const box = logs(1);
    await expect(migrate([box.path("in")], options)).rejects.toThrow(TypeError);
    await expect(convertFile(box.path("in/0.jsonl"), box.path("out"), options)).rejects.toThrow(
      TypeError,
    );
  },
);

test("migrate passes its variables on to every thread", async () => {
  const box = sandbox({ "in/a.noml": 'a = env("X")', "in/b.noml": 'b = env("X")' });
  const { totals } = await migrate([box.path("in")], {
    from: "noml",
    to: "json",
    env: { X: "x" },
    jobs: 2,
  });
  expect(totals).toMatchObject({ migrated: 2, unverified: 0 });
});

test("messages name options where the command's name flags, and leave a file's name alone", async () => {
  const box = sandbox({
    "a --force b.jsonl": LOG,
    "a --force b.fsonl": "x()\n",
    "c.jsonl": LOG,
    "c.fsonl": "x()\n",
    "bad.jsonl": "{}\n{\n",
  });
  const paths = [box.path("a --force b.jsonl"), box.path("c.jsonl")];
  const { files, notices } = await migrate(paths, { indent: 2 });
  expect(files[0].error.message).toContain("a --force b.fsonl");
  expect(files[1].error.hint).toContain("`force`");
  expect(notices).toEqual([expect.stringMatching(/^`indent` has no effect/)]);
  expect(box.sh("fsonl migrate c.jsonl").stderr).toContain("--force");
  await expect(convertFile(box.path("bad.jsonl"), box.path("o.yaml"))).rejects.toMatchObject({
    hint: expect.stringContaining("with `skipInvalid`"),
  });
});
