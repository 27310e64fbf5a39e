import { expect, test, vi } from "vitest";
import { parse, stringify } from "../src/index.ts";

const from = (files) => ({ include: (name) => ({ name, text: files[name] }) });

test("a library reads only the variables that its caller passes in", () => {
  vi.stubEnv("NOML_A", "process");
  const text = 'a = env("NOML_A", 1) b = env("toString", 2)';
  expect(parse(text)).toMatchObject({
    value: { a: 1, b: 2 },
    losses: [{ code: "env-default", count: 2 }],
  });
  expect(parse(text, { env: { NOML_A: "${b}" } })).toEqual({
    value: { a: "${b}", b: 2 },
    losses: [],
  });
});

test("a default that is not used includes nothing", () => {
  expect(parse('a = env("A", include "missing")', { env: { A: "" } }).value).toEqual({ a: "" });
});

test("adding to an included table leaves its other uses alone", () => {
  const text = 'a = include "f"\nb = include "f"\na.t.y = 2\n[[a.rows]]\n[b.rows.inner]';
  expect(parse(text, from({ f: "t.x = 1\n[[rows]]" })).value).toEqual({
    a: { t: { x: 1, y: 2 }, rows: [{}, {}] },
    b: { t: { x: 1 }, rows: [{ inner: {} }] },
  });
});

test("ten includes may be inside one another, also by way of a file that is known", () => {
  const files = Object.fromEntries(
    Array.from({ length: 11 }, (_, at) => [at, at ? `include "${at - 1}"` : "a = 1"]),
  );
  expect(parse('include "9"', from(files)).value).toEqual({ a: 1 });
  expect(() => parse('include "9"\ninclude "10"', from(files))).toThrow(/more than 10 includes/);
});

test("a header comes before those below it, and an item of an array has none", () => {
  expect(stringify({ a: { b: { c: 1 } }, rows: [{ t: { x: 1 } }] }).text).toBe(
    "[a]\n\n[a.b]\nc = 1\n\n[[rows]]\nt = { x = 1 }\n",
  );
});

test.for([
  ["a = 2031-10-06", "this is not a number", 5, /`from: toml`/],
  ['a = "${b}"', "this path leads nowhere in its file", 6, /env\("NAME"\).*raw string/],
  ["a = \"${b ? 'x' : 'y'}\"", "this `${` has no path and `}` after it", 6, /only paths/],
  ['a = @size("8192PB")', "this text does not fit `@size`", 5, /1.5MB/],
  ['a = @ip("1::2::3")', "this text does not fit `@ip`", 5, /::1/],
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
