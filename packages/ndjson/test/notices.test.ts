import { deepStrictEqual } from "node:assert";
import { convert, fsonl, readRecords } from "@fsonl/convert";
import { expect, test } from "vitest";
import { format, parse, stringify, toFsonl } from "../src/index.js";

const ARRAY = '[{"a":1},{"a":2}]\n';
const NOTICE = [expect.stringContaining("array")];

test("a result has notices, and still compares and prints as its data and losses", () => {
  expect(toFsonl(ARRAY).notices).toEqual(NOTICE);
  expect(stringify([1]).notices).toEqual([]);
  const result = parse(ARRAY);
  expect(result.notices).toEqual(NOTICE);
  deepStrictEqual(result, { value: [[{ a: 1 }, { a: 2 }]], losses: [] });
});

test("the notices of a stream may be taken before it is read", async () => {
  const from = format;
  for (const result of [convert(ARRAY, { from, to: fsonl }), readRecords(ARRAY, { from })]) {
    const { notices } = result;
    for await (const _ of result);
    expect(notices).toEqual(NOTICE);
  }
});
