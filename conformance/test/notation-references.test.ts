import { expect, test } from "vitest";
import { convertThrough, fsonl } from "../runner/run.ts";

async function write(json, to, ...flags) {
  const result = await fsonl(["convert", "-f", "json", "-t", to, "--strict", ...flags], json);
  expect(result.status, result.stderr).toBe(0);
  return { text: result.stdout, notices: result.stderr.match(/^note: .*/gm) ?? [] };
}

test.for([
  ["jsson", '{"s":{"content-type":"x"}}', "key needs quotes"],
  ["jsson", '{"template":{"a":1}}', "key needs quotes"],
  ["jsson", '[{"a":{"b c":1}},{"a":{"b c":2}}]', "key needs quotes"],
  ["asun", '{"rate":1e-05}', "exponent"],
  ["asun", '[{"a":[1.5]},{"a":[2E3]}]', "exponent"],
  ["asun", '{"line":"\\u001b[1mok"}', "control character"],
  ["asun", '{"a":{"\\u0000":1}}', "control character"],
  ["asun", '{"a":[1,2.5]}', "mixed kinds"],
  ["asun", '[{"a":[[1]]},{"a":[["x"]]}]', "mixed kinds"],
  ["asun", '{"a":["x",["y"]]}', "mixed kinds"],
  ["asun", "[1,2]", "no header"],
  ["asun", "[]", "no header"],
  ["asun", '"text"', "no header"],
  ["noml", '{"max-age":1}', "key needs quotes"],
  ["noml", '{"über":1}', "outside ASCII"],
  ["noml", '{"a":"${b}"}', "every spelling"],
  ["noml", '{"a":[1, // one\n2]}', "comment stands in an array"],
])("%s of %s has a notice of what its own reader misreads", async ([to, json, words]) => {
  expect((await write(json, to)).notices).toEqual([expect.stringContaining(words)]);
});

test.for([
  ["jsson", '{"größe":{"a_1":"b-c"}}'],
  ["asun", '{"a":"1e5","b":"\\\\u001b\\n\\t\\b😀","c":[],"d":[null],"e":[1,null],"f":true}'],
  ["asun", '[{"a":1},{"a":2.5},{"a":[1,"x"]}]'],
  ["noml", '{"größe":{"café_1":1}}'],
])("%s of %s has no notice", async ([to, json]) => {
  expect((await write(json, to)).notices).toEqual([]);
});

test("a NOML key of letters is bare, in any script", async () => {
  const json = '{"größe":1,"名前":2,"a²":3,"1é":4,"café":{"𐐀":5}}\n';
  const { text } = await write(json, "noml");
  expect(text).toBe('größe = 1\n名前 = 2\n"a²" = 3\n"1é" = 4\n\n[café]\n𐐀 = 5\n');
  expect(await convertThrough(text, ["noml", "ndjson"])).toBe(json);
});

test.for([
  ["a: x # one\nb: 5432 # two\n", "{a,b}:\n(\n  x, /* one*/\n  /* two*/\n  5432\n)\n"],
  ["a:\n  - x # one\n", "{a@[str]}:\n(\n  [\n    /* one*/\n    x\n  ]\n)\n"],
  ["a: x, y # one\n", '{a}:\n(\n  "x, y" /* one*/\n)\n'],
  ["a:\n  b: 1\n  # one\nc: 2\n", "{a@{b},c}:\n(\n  (\n    1\n  ),\n  /* one*/\n  2\n)\n"],
])("in ASUN, no comment stands between a bare value and its bracket (%#)", async ([yaml, asun]) => {
  expect(await convertThrough(yaml, ["yaml", "asun"], ["--strict"])).toBe(asun);
});
