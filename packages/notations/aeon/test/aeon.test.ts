import { expect, test } from "vitest";
import { parse, stringify } from "../src/index.ts";

test("macros get valid names, numbered where one is taken", () => {
  const pairs = (key) => [{ [key]: 1 }, { [key]: 2 }];
  const { text } = stringify({
    top: { "é-x": pairs("a"), nil: pairs("b"), e_x: pairs("c"), 1: pairs("d") },
  });
  expect(text.match(/^@.*/gm)).toEqual(["@item_1(d)", "@e_x(a)", "@item_nil(b)", "@e_x_2(c)"]);
  expect(parse(text).value.top.e_x).toEqual(pairs("c"));
});

test("keys with commas are not taken for those of a macro", () => {
  const value = { all: [{ a: 1, b: 2 }, { a: 3, b: 4 }, { "a,b": 5 }] };
  expect(parse(stringify(value).text).value).toEqual(value);
});

test("only the first 1,000 lists of keys can get a macro", () => {
  const once = Array.from({ length: 1200 }, (_, index) => ({ [`k${index}`]: 0 }));
  expect(stringify({ all: [...once, ...once] }).text.match(/^@/gm)).toHaveLength(1000);
});

test("the root key must be a name", () => {
  expect(() => stringify([], { rootKey: "a-b" })).toThrow(/rootKey/);
});

test.for([
  ["a: null", "`null` is not a value", 4, /nil/],
  ["a: m(1) @m(x)", "the macro `m` is not defined yet", 4, /above its first use/],
  ["@m(x, y) a: m(1)", "`m` takes 2 arguments, but is given 1", 13, /@m\(x, y\)/],
  ["a: 1, b: 2", "expected a property, but found `,`", 5, /no commas/],
  ["a: [1,", "this `[` is not closed", 4, /add the missing/],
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
