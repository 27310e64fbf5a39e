import { expect, test } from "vitest";
import { fromFsonl, parse, stringify, toFsonl } from "../src/index.ts";

test("a key that is new goes before the next known key of its object", () => {
  const { text, losses } = stringify([
    { a: 1, d: 4 },
    { a: 1, b: 2, c: 3, d: 4, e: 5 },
  ]);
  expect(text).toBe("[{a,b,c,d,e}]:\n(1,,,4,),\n(1,2,3,4,5)\n");
  expect(losses).toMatchObject([{ code: "missing-as-null", count: 3, path: ".[0]" }]);
});

test("objects that differ become strings past 1,000 keys, and records are refused", () => {
  const objects = Array.from({ length: 1001 }, (_, index) => ({ [`k${index}`]: index }));
  const { text, losses } = stringify({ all: objects });
  expect(text).toMatch(/^\{all@\[str\]\}:\n\(\["\{\\"k0\\":0\}",/);
  expect(losses).toMatchObject([{ code: "object-as-string", count: 1001 }]);
  expect(() => stringify(objects)).toThrow(/over 1000 keys/);
  expect(stringify(Object.assign({}, ...objects)).losses).toEqual([]);
});

test("a null that ends a plain array gets one more comma, except in 1.6", () => {
  expect(stringify([1, null]).text).toBe("[1,,]\n");
  expect(stringify([1, null], { asunVersion: "1.6" }).text).toBe("[1,_]\n");
  expect(stringify(null).text).toBe("()\n");
});

test("pretty output breaks only the groups that pass column 100", () => {
  const long = "x".repeat(95);
  expect(
    stringify(
      [
        { a: "s", b: [1, 2] },
        { a: long, b: [3, 4] },
      ],
      { asunPretty: true },
    ).text,
  ).toBe(`[{a, b@[int]}]:\n  (s, [1, 2]),\n  (\n    ${long},\n    [3, 4]\n  )\n`);
});

test("a comment stays with its slot, a blank one too", () => {
  const text = "{a,b,c}:\n(\n  /* x */\n  1,\n  , /* none */\n  3\n)\n";
  expect(fromFsonl(toFsonl(text).text).text).toBe(text);
});

test.for([
  [
    "[{a,b}]:\n(1,2),\n(1,2,3,4)",
    "this tuple has 4 values, but its schema has 2",
    3,
    1,
    /quote text/,
  ],
  ["{a@int}:(1.5)", "the header asks for a whole number here", 1, 10, /its binding/],
  [
    "\x02\0\0\0",
    "a control character cannot stand in text that has no quotes",
    1,
    1,
    /binary form/,
  ],
])("%j is refused", ([text, reason, line, column, hint]) => {
  const error = { kind: "syntax_error", reason, line, column, hint: expect.stringMatching(hint) };
  expect(() => parse(text)).toThrow(expect.objectContaining(error));
});
