import { convert } from "@fsonl/convert";
import { expect, test } from "vitest";
import { parse as parseJson } from "../src/index.js";
import { format, parse, stringify, toFsonl } from "../src/json5/index.js";

function errorOf(read) {
  try {
    read();
  } catch (error) {
    return error;
  }
}

test("numbers keep their exact value", () => {
  expect(toFsonl("{n: [0xFFFFFFFFFFFFFFFFFF, -0xe, .50, 5., +1, 5.e3]}").text).toContain(
    "4722366482869645213695, -14, 0.50, 5.0, 1, 5.0e3",
  );
});

test("escapes, names and white space are those of the specification", () => {
  const text =
    "\ufeff{\u00a0gr\\u00f6ße: '\\x41\\v\\0\\q\\'\\\r\n\\ud83d\\ude00',// a\u2028$: -NaN}";
  expect(parse(text).value).toEqual({ größe: "A\v\0q'😀", $: Number.NaN });
});

test("keys are bare where they may be", () => {
  const value = { größe: Number.POSITIVE_INFINITY, "a-b": ["\u2028"], null: {} };
  expect(stringify(value)).toEqual({
    text: '{\n  größe: Infinity,\n  "a-b": [\n    "\\u2028",\n  ],\n  null: {},\n}\n',
    losses: [],
  });
  expect(stringify([{ a: [1, 2] }], { indent: 0 }).text).toBe("[\n{a: [1, 2]},\n]\n");
});

test("a list streams, wherever its chunks end", async () => {
  const text = `// head\n[${"{a: 'x\\\ny', /* why */ b: 0x10}, // row\n".repeat(40)}]\n// foot\n`;
  const run = async (size) => {
    async function* chunks() {
      for (let at = 0; at < text.length; at += size) yield Buffer.from(text.slice(at, at + size));
    }
    let output = "";
    for await (const chunk of convert(chunks(), { from: format, to: format }))
      output += Buffer.from(chunk);
    return output;
  };
  const whole = await run(text.length);
  expect(whole.match(/\/\/ (head|why|row|foot)/g)).toHaveLength(82);
  for (const size of [1, 7, 100]) expect(await run(size)).toBe(whole);
});

test.for([
  ["{a: 'x,\n b: 'y'}", 1, 5, "close the string"],
  ["{\n max-size: 1}", 2, 5, "needs quotes"],
  ["{1a: 1}", 1, 2, "in quotes"],
  ["[1 2]", 1, 4, "comma"],
  ["[007]", 1, 2, "write a number"],
  ["['\\1']", 1, 3, "backslash"],
  ["[1] /* open", 1, 5, "*/"],
  ["[1],", 1, 4, "one value"],
])("%j is refused", ([text, line, column, advice]) => {
  const error = errorOf(() => parse(text));
  expect(error).toMatchObject({ kind: "syntax_error", line, column });
  expect(error.hint).toContain(advice);
});

test.for([
  "{a: 1}",
  "{é: 1}",
  "['a']",
  "[0x1F]",
  "[.5]",
  "[-.5]",
  "[5.]",
  "[+1]",
  '["\\\'"]',
  '["a\\\nb"]',
])("JSON's error for %j names JSON5", (text) => {
  expect(errorOf(() => parseJson(text)).hint).toContain("json5");
  expect(parse(text).losses).toEqual([]);
});

test.for(["[1 2]", "[yes]", '{"a" 1}'])("JSON's error for %j does not", (text) => {
  expect(errorOf(() => parseJson(text)).hint ?? "").not.toContain("json5");
});
