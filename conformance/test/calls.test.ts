import { spawnSync } from "node:child_process";
import { convert, fsonl, inferSchema } from "@fsonl/convert";
import * as core from "@fsonl/core";
import { detectFormat } from "@fsonl/formats";
import * as json from "@fsonl/json";
import * as ndjson from "@fsonl/ndjson";
import * as noml from "@fsonl/noml";
import * as toml from "@fsonl/toml";
import * as yaml from "@fsonl/yaml";
import { expect, test } from "vitest";

async function errorOf(action) {
  try {
    await action();
  } catch (error) {
    return error;
  }
  throw new Error("it did not fail");
}

test("the types take correct programs, and refuse misspellings", () => {
  const { status, stdout } = spawnSync("tsc -p test/types", { encoding: "utf8", shell: true });
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
});

test.for([
  [{ stict: true }, "there is no option `stict` here, so it is ignored; did you mean `strict`?"],
  [
    { signal: AbortSignal.abort() },
    "there is no option `signal` here, so it is ignored; this function never waits",
  ],
  [["a"], "the options are an array, which is ignored; pass an object such as { strict: true }"],
])("the options %o are a notice", ([options, notice]) => {
  expect(json.parse("1", options).notices).toEqual([notice]);
  expect(json.stringify(1, options).notices).toEqual([notice]);
  expect(json.toFsonl("1", options).notices).toEqual([notice]);
});

test("known options, and those that are undefined, give no notice", () => {
  const options = { strict: true, yamlVersion: "1.1", other: undefined };
  expect(json.parse("1", options).notices).toEqual([]);
  const all = { ...options, from: json.format, to: fsonl, signal: new AbortController().signal };
  expect(convert("1", all).notices).toEqual([]);
  expect(convert("1", { ...all, sortkeys: true }).notices[0]).toContain("`sortKeys`?");
});

test("losses name options", () => {
  expect(toml.stringify({ a: null }).losses[0].hint).toBe("`nullAs` writes a string instead");
  expect(toml.stringify({ a: null }, { nullAs: "" }).losses[0].message).toContain(
    "of `nullAs` stands",
  );
  expect(yaml.parse("a: no").losses[0].hint).toBe('`yamlVersion: "1.1" | "1.2"` decides');
  expect(noml.parse('a = env("A", "b")').losses[0].hint).toBe("`env` lets it be read");
});

test.for([
  [() => toml.stringify({ a: null }, { strict: true }), "without `strict` this is only a warning"],
  [() => ndjson.parse("{}\n{"), "skip bad lines with `skipInvalid`"],
  [() => inferSchema('{"a":1}\n{"a":2}\n', { from: ndjson.format, maxSize: 2 }), "`maxSize`"],
  [
    () =>
      convert("{}\n{", { from: ndjson.format, to: fsonl })
        .toReadableStream()
        .pipeTo(new WritableStream()),
    "`skipInvalid`",
  ],
  [() => detectFormat("```\n?"), "name it with `from`"],
  [
    () => core.stringify({ type: "a", long: 1 }, { schema: core.Schema.fromString("a()") }),
    "or pass `allowExtra`",
  ],
  [() => core.readRawEntries(Uint8Array.of(97, 40, 34, 255, 34, 41)).next(), "save it as UTF-8"],
])("error %# names an option, and no flag", async ([action, advice]) => {
  const { hint } = await errorOf(action);
  expect(hint).toContain(advice);
  expect(hint).not.toContain("--");
});

test("users' text stays as it is, even where it looks like a flag", async () => {
  const key = "a` --strict \u2028 --strict `b";
  const inPath = await errorOf(() => json.stringify({ [key]: new Map() }));
  expect(inPath.message).toContain(key);
  const inQuotes = await errorOf(() => core.stringify({ type: "a", "x` --allow-extra `": 1 }));
  expect(inQuotes.message).toContain("x` --allow-extra `");
  const directive = "a(n: number, --strict: bool = false, --name?: string)";
  const declared = await errorOf(() => json.fromFsonl(`@schema ${directive}\na("x")\n`));
  expect(declared.hint).toContain(directive);
});
