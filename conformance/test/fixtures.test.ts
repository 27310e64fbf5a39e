import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { parse } from "@fsonl/core";
import { expect, test } from "vitest";
import { fsonl } from "../runner/run.ts";

// These files stand for all that earlier releases wrote. If a test here fails, fix the code.
const ROOT = join(import.meta.dirname, "../fixtures");
const all = readdirSync(ROOT, { recursive: true, encoding: "utf8" }).filter((file) =>
  extname(file),
);
const fixtures = all.filter((file) => !file.includes(".expected."));
const read = (file) => readFileSync(join(ROOT, file), "utf8");

test.for(fixtures)("%s still opens whole", async (file) => {
  const expected = all.find((other) => other.startsWith(file.replace(/\w+$/, "expected.")));
  const args = [
    "convert",
    join(ROOT, file),
    "--to",
    extname(expected).slice(1),
    "--strict",
    ...(expected.includes(".json") ? ["--non-finite", "keep"] : []),
  ];
  expect(await fsonl(args)).toEqual({ status: 0, stdout: read(expected), stderr: "" });
});

test.for(fixtures.filter((file) => file.endsWith(".fsonl")))(
  "%s is plain, formatted FSONL",
  async (file) => {
    expect(parse(read(file)).entries.length).toBeGreaterThan(0);
    expect((await fsonl(["fmt"], read(file))).stdout).toBe(read(file));
  },
);

test("the fixtures use every kind of note", () => {
  const placeOf = (start) =>
    start === "//"
      ? "line"
      : ({ "/": "comment", "#": "wrapper", "@": "directive" }[start[0]] ?? "entry");
  const notes = fixtures.flatMap((file) => [...read(file).matchAll(/^(.*?) @fsonl (\{.*\})$/gm)]);
  const used = notes.flatMap(([, start, note]) =>
    Object.keys(JSON.parse(note)).map((key) => `${placeOf(start)} ${key}`),
  );
  const known = {
    line: ["v", "tag", "shape", "layout", "comment", "above", "blank"],
    comment: ["above", "after", "below", "gap"],
    directive: ["v", "tag", "is", "keys", "tagAt", "order", "dates", "whole", "list"],
    entry: ["order", "dates", "numbers", "tags"],
    wrapper: ["v", "unwrap", "shape", "comment"],
  };
  expect(new Set(used)).toEqual(
    new Set(Object.entries(known).flatMap(([place, keys]) => keys.map((key) => `${place} ${key}`))),
  );
});
