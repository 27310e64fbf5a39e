import { feedOf, Pipeline, Task } from "@fsonl/engine/internal";
import { expect, test } from "vitest";
import { recognize } from "../src/detect.ts";
import { detectFormat, findFormat, formatOfPath, formats } from "../src/index.ts";

async function detect(text, expectsRecords = false) {
  return (await Task.run(recognize(new Pipeline({}).open(feedOf(text)).input, expectsRecords)))
    .name;
}

test("a format is found by name, extension or content, and loads as itself", async () => {
  const found = [findFormat("YML"), formatOfPath("a.b/c.YAML.gz"), await detectFormat("a: 1")];
  expect(found.map(({ name }) => name)).toEqual(["yaml", "yaml", "yaml"]);
  expect((await detectFormat("a: 1", { name: "a.toml" })).name).toBe("toml");
  expect([findFormat("xml"), formatOfPath("a.yaml/b")]).toEqual([undefined, undefined]);
  for (const { name, load } of formats) expect((await load()).name).toBe(name);
});

test.for([
  ["", "ndjson"],
  ['{"a":1}\n{"a":2}\n', "ndjson"],
  ['{"a":\n{"a":2}\n', "ndjson"],
  ["[1]\n[2]\n", "ndjson"],
  ['{"a":1}\n', "json"],
  ['["a"]', "json"],
  ['[\n{"a":1},\n', "json"],
  ['{"a":[\n{"b":1}]}', "json"],
  ['// settings\n{\n"a":1}', "json"],
  ['// a log\nmv("a")\n', "fsonl"],
  ["@schema a()", "fsonl"],
  ['// @fsonl {"v":1,"shape":"document"}\n', "fsonl"],
  ["# generated\nversion = 4\n", "toml"],
  ['["a b"]\nk = 1\n', "toml"],
  ["[[package]]\n", "toml"],
  ['url = "a: b"\n', "toml"],
  ["# c\nname: a = 1\n", "yaml"],
  ["---\n{}", "yaml"],
  ["- 1\n", "yaml"],
  ['"on": push\n', "yaml"],
  ["f(x): 1\n", "yaml"],
  ["/pets:\n  get: 1\n", "yaml"],
  ['starting up\n{"a":1}\n', "ndjson"],
  ['starting, now\n{"a":1,"b":2}\n', "ndjson"],
  ['# c\n"a","b"\n"x,\ny",2\n', "csv"],
  ["a;b\r1,5;2\r", "csv"],
  ["a\tb\n1\t2", "tsv"],
])("%j is %s", async ([text, format]) => expect(await detect(text)).toBe(format));

test.for([
  ['{"a":1}\n', "ndjson"],
  ['[INFO] start\n{"a":1}\n', "ndjson"],
  ['Starting: port 80\nready\n{"a":1}\n{"a":2}\n', "ndjson"],
  ['// c\n{"a":1}\n', "json"],
  ['# c\n{"a":1}\n', "yaml"],
  ['---\n{"a":1}\n---\n{"a":2}\n', "yaml"],
  ['[\n{"a":1}\n,\n{"a":2}\n]', "json"],
])("where records are expected, %j is %s", async ([text, format]) =>
  expect(await detect(text, true)).toBe(format),
);

test.for(["hello world\n", "a,b\n1,2,3\n", "# only a comment\n", "```json\n{}\n```\n"])(
  "%j asks for --from",
  async (text) => {
    await expect(detect(text)).rejects.toMatchObject({
      kind: "format_error",
      hint: expect.stringContaining("--from"),
    });
  },
);
