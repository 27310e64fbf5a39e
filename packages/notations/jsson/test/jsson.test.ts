import { expect, test } from "vitest";
import { parse } from "../src/index.ts";

const evaluate = (expression) => parse(`a = ${expression}`).value.a;

test.for([
  ["9223372036854775806 + 1", 9223372036854775807n],
  ["94906267 * 94906267", 9007199515875289n],
  ["-7 / 2", -3],
  ["-7 % 2", -1],
  ["1 + 2 * 3 - 4 / 2", 5],
  ['"" + 0.00001 + " " + 1500000.0 + " " + 2.0', "1e-05 1.5e+06 2"],
  ['"\uff5e" < "😀"', true],
  ["9007199254740992..9007199254740993", [9007199254740992n, 9007199254740993n]],
  ['"""{a // b} {1 + 1} {"k": {1}} {"""', '{a // b} 2 {"k": {1}} {'],
])("%s", ([expression, value]) => expect(evaluate(expression)).toEqual(value));

test("a long run of operators takes no stack", () => {
  expect(evaluate(`0${" + 1".repeat(100_000)}`)).toBe(100_000);
});

test("a map sees the bindings of its own place, although its items are made later", () => {
  const text =
    "a = 1..1 map (i) = late\nb = 1..1 map (i) = n\nlate = 1\nn := 2\nc = 1..1 map (i) = n";
  expect(parse(text).value).toEqual({ a: ["late"], b: ["n"], late: 1, c: [2] });
});

test("a preset of an included file can use a key of the file that includes it", () => {
  const include = (name) => ({ name, text: '@preset "p" { all = list }' });
  const { value } = parse('include "f"\nlist = 1..2 map (i) = i\nx = @"p"', { include });
  expect(value).toEqual({ list: [1, 2], x: { all: [1, 2] } });
});

test("generators give the same on every run, within their bounds", () => {
  const text = "a = 1..200 map (i) = [@int(-1, 1), @uuid]";
  const { value, losses } = parse(text);
  expect(parse(text).value).toEqual(value);
  expect(new Set(value.a.map(([number]) => number))).toEqual(new Set([-1, 0, 1]));
  expect(value.a[0][1]).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
  expect(losses).toMatchObject([{ code: "value-generated", count: 400 }]);
});

test("what is made counts once against the limit on size", () => {
  const text = "a = 1..100 map (x) = { row = 1..100 map (y) = y }";
  const size = JSON.stringify(parse(text).value).length;
  expect(parse(text, { maxSize: Math.round(size * 1.1) }).value.a).toHaveLength(100);
  expect(() => parse(text, { maxSize: Math.round(size * 0.9) })).toThrow(/larger than the limit/);
});

test.for([
  ["a = 1..2 + 1", "convert_error", "`+` cannot take a range", 10, /1\.\.\(n \+ 1\)/],
  ["a = pt-BR", "convert_error", "`-` cannot take a string and a string", 7, /double quotes/],
  ["a = 1e3", "syntax_error", "a number has only digits and a point", 5, /write it out/],
  ["a [1, 2]", "syntax_error", "expected `template` or `map`, but found `1`", 4, /needs `=`/],
])("%j is refused", ([text, kind, reason, column, hint]) => {
  const error = { kind, reason, line: 1, column, hint: expect.stringMatching(hint) };
  expect(() => parse(text)).toThrow(expect.objectContaining(error));
});
