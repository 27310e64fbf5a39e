import { symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import {
  readEntriesFromFile,
  readRawEntriesFromFile,
  readSchemaFromFile,
  Writer,
} from "@fsonl/core/node";
import { expect, test } from "vitest";
import { sandbox } from "../../../apps/cli/test/sandbox.ts";
import { convertFile, migrate } from "../dist/index.js";

test("every path of convertFile and migrate may be a file: URL", async () => {
  const box = sandbox({ "in ü/a #1.noml": 'b = include "../b.noml"', "b.noml": "c = 1" });
  const url = (name) => pathToFileURL(box.path(name));
  const [source, includeRoot] = [url("in ü/a #1.noml"), url(".")];
  await convertFile(source, url("a%.jsonl"), { includeRoot });
  await convertFile([url("a%.jsonl"), box.path("a%.jsonl")], url("two.jsonl"));
  expect(box.read("two.jsonl")).toBe('{"b":{"c":1}}\n'.repeat(2));
  const { files } = await migrate([source], { includeRoot, outDir: url("out ü"), jobs: 2 });
  expect(files).toMatchObject([{ status: "migrated", output: box.path("out ü/a #1.fsonl") }]);
  await expect(convertFile(new URL("data:,1"), url("c.json"))).rejects.toThrow(/scheme file/);
});

test("so may those of a log", async () => {
  const url = pathToFileURL(sandbox({ "a ü.fsonl": "@schema f(n: number)\n" }).path("a ü.fsonl"));
  const writer = new Writer(url);
  writer.write({ type: "f", n: 1 });
  writer.close();
  expect((await readSchemaFromFile(url)).has("f")).toBe(true);
  expect((await readEntriesFromFile(url).next()).value).toEqual({ type: "f", n: 1 });
  expect((await readRawEntriesFromFile(url).next()).value.type).toBe("f");
});

test("a log's path may have `..` after a link", () => {
  const box = sandbox({ "far/deep/keep": "", "log.fsonl": "" });
  symlinkSync("far/deep", box.path("link"));
  const writer = new Writer(`${box.path("link")}/../log.fsonl`);
  writer.write({ type: "f", n: 1 });
  writer.close();
  expect([box.read("far/log.fsonl"), box.read("log.fsonl")]).toEqual(["f(n=1)\n", ""]);
});
