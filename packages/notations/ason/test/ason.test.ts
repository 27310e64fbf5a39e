import { expect, test } from "vitest";
import { parse, stringify } from "../src/index.ts";

test.for([
  ["0x1p-1074", Number.MIN_VALUE],
  ["0x1p-1075", 0],
  ["0x1.8p-1075", Number.MIN_VALUE],
  ["0x1.fffffffffffffp1023", Number.MAX_VALUE],
  ["0x1.00000000000008p0", 1],
  ["0x1.00000000000018p0", 1 + 2 * Number.EPSILON],
  ["0x1.000001p0_f32", 1],
  ["0x1.0000011p0_f32", Math.fround(1 + 2 ** -23)],
  ["0x0p99999999999999999999", 0],
])("the hex float %s is the nearest of its type", ([text, value]) => {
  expect(parse(text).value).toBe(value);
});

test("the first 1,000 records decide whether the root is a tuple", () => {
  const numbers = Array.from({ length: 1000 }, () => 1);
  expect(stringify([...numbers, "a"]).text[0]).toBe("[");
  expect(stringify(["a", ...numbers]).text[0]).toBe("(");
});

test("a record after a null does not become its body", () => {
  const value = [null, { a: 1 }, null, [1, "a"], null, { "a-b": 1 }];
  expect(parse(stringify(value).text)).toEqual({ value, losses: [] });
});

test.for([
  ["[2147483648]", "this number does not fit i32", 2, /_i64/],
  ["0x1p128_f32", "this number is too large for f32", 1, /Inf/],
  ['{"k": 1}', 'expected an identifier, but found `"`', 2, /`from: json`/],
  ["[{a: 1} /* /* */", "this `/*` is not closed", 9, /add the missing/],
  ["[Option::None: 1]", "this value cannot be a key", 2, /string/],
])("%j is refused", ([text, reason, column, hint]) => {
  const error = {
    kind: "syntax_error",
    reason,
    line: 1,
    column,
    hint: expect.stringMatching(hint),
  };
  expect(() => parse(text)).toThrow(expect.objectContaining(error));
});

test("the `Option::Some` after a null is no level of nesting", () => {
  const value = JSON.parse(`${"[null,".repeat(200)}"x"${"]".repeat(200)}`);
  expect(parse(stringify(value).text).value).toEqual(value);
  expect(() => parse("Option::Some(".repeat(100_000))).toThrow(/deeper than the limit/);
});
