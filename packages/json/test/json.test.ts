import { convert } from "@fsonl/convert";
import fc from "fast-check";
import { expect, test } from "vitest";
import { format, fromFsonl, toFsonl } from "../src/index.ts";

async function reformat(source, options) {
  const conversion = convert(source, { from: format, to: format, ...options });
  const chunks = [];
  for await (const chunk of conversion) chunks.push(chunk);
  return { text: Buffer.concat(chunks).toString(), losses: conversion.losses };
}

test("any value comes back through FSONL, laid out as JSON.stringify would", () => {
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: "binary" }), fc.nat(4), (value, indent) => {
      const { text } = toFsonl(JSON.stringify(value, null, 1));
      expect(fromFsonl(text, { indent })).toEqual({
        text: `${JSON.stringify(value, null, indent)}\n`,
        losses: [],
      });
    }),
    { seed: 9, numRuns: 1000 },
  );
});

test("a document is an entry for each key, and an entry for each table of an array", () => {
  const source =
    '{"name":"demo","dev-deps":{"a":[1,2]},"bin":[{"id":1},{"id":2,"x":true}],"tags":[]}';
  const { text } = toFsonl(source);
  expect(text.split("\n").slice(5)).toEqual([
    'name("demo")',
    "dev_deps(a=[1, 2])",
    "bin(1)",
    "bin(2, x=true)",
    "tags([])",
    "",
  ]);
  expect(JSON.parse(fromFsonl(`${text}bin(3)\n`).text).bin).toEqual([
    { id: 1 },
    { id: 2, x: true },
    { id: 3 },
  ]);
});

test.for(['{"a":1,"a":[{"b":2}]}', '{"t":{"k":1,"k":2},"l":[{"k":1},3]}', '"text"', "1e999"])(
  "%s comes back",
  (source) => {
    expect(fromFsonl(toFsonl(source).text, { indent: 0 }).text).toBe(`${source}\n`);
  },
);

test("an array is a list of its items only if nothing follows it", async () => {
  expect((await reformat("[1, 2]", { indent: 0 })).text).toBe("[1,2]\n");
  expect((await reformat("[1, 2]\n[3]", { indent: 0 })).text).toBe("[[1,2],[3]]\n");
});

test("any split into chunks gives the same values, losses and places", async () => {
  const good =
    '// é\n[ -Infinity, /* "a" */ 12.5e3, "😀\\u00e9", {"k": [true,], }, null , ] // end';
  for (let size = 1; size <= 24; size++) {
    const split = (text) =>
      Array.from({ length: Math.ceil(Buffer.byteLength(text) / size) }, (_, index) =>
        Buffer.from(text).subarray(index * size, (index + 1) * size),
      );
    expect(await reformat(split(good), { indent: 0, nonFinite: "keep" })).toMatchObject({
      text: '[-Infinity,12.5e3,"😀\\u00e9",{"k":[true]},null]\n',
      losses: [{ code: "comments-dropped", count: 3, line: 1 }],
    });
    await expect(reformat(split(good.replace("null", "nul")))).rejects.toMatchObject({
      kind: "syntax_error",
      line: 2,
      column: 61,
      hint: "did you mean `null`?",
    });
  }
});

test.for([
  ["[1, 2", "`,` or `]`"],
  ["[1 2]", "`,` or `]`"],
  ["[,]", "a value"],
  ['{"a": 1},', "found `,`"],
  ["/* open", "`*/`"],
])("%s is refused", ([source, reason]) => {
  expect(() => toFsonl(source)).toThrow(expect.objectContaining({ kind: "syntax_error", line: 1 }));
  expect(() => toFsonl(source)).toThrow(reason);
});

test("the size limit is for each item, not for the array", () => {
  expect(toFsonl(`[${"1,".repeat(100)}1]`, { maxSize: 10 }).text).toContain("value(1)");
  expect(() => toFsonl('[1,\n"0123456789"]', { maxSize: 10 })).toThrow(
    expect.objectContaining({ kind: "limit_error", line: 2 }),
  );
});
