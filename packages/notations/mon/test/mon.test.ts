import { expect, test } from "vitest";
import { fromFsonl, parse, toFsonl } from "../src/index.ts";

const from = (files) => ({ include: (name) => ({ name, text: files[name] }) });

test("a library imports only what its caller passes in", () => {
  const text = 'import * as a from "a"\n{ x: *a.x }';
  expect(() => parse(text)).toThrow(
    expect.objectContaining({ kind: "file_error", line: 1, column: 20 }),
  );
  expect(parse(text, from({ a: "// not data\n{ x: 1 }" }))).toEqual({
    value: { x: 1 },
    losses: [],
  });
});

test("a file that two routes reach is evaluated once, so its enums stay the same", () => {
  const files = { base: "{ E: #enum { A } }", a: 'import { E } from "base"\n{ &v: $E.A }' };
  const { value, losses } = parse(
    'import { E } from "base"\nimport { &v } from "a"\n{ x :: E = *v }',
    from(files),
  );
  expect([value, losses.map(({ code }) => code)]).toEqual([{ x: "A" }, ["tag-dropped"]]);
});

test("a check fills its own copy, and not the anchor", () => {
  const { value } = parse("{ T: #struct { a(Number) = 1 }, &e: [{}], x :: [T...] = *e, y: *e }");
  expect(value).toEqual({ x: [{ a: 1 }], y: [{}] });
});

test("a comment in a template appears once, however often that is used", () => {
  const { text } = fromFsonl(toFsonl("{ &t: {\n// once\na: 1 },\nx: *t, y: { ...*t } }").text);
  expect(text.match(/\/\/ once\n +a: 1/g)).toHaveLength(1);
});

test.for([
  [
    '{ T: #struct { port(Number) },\nt :: T = { port: "80" } }',
    '"port" is a string, where `Number` is wanted',
    12,
  ],
  ["{ E: #enum { A, B },\ne: $E.C }", "the enum `E` has no variant `C`", 4],
  ["{ a: 1,\n&t: [*t] }", "this value needs itself", 1],
  ["{ a: 1,\na: *b, a: 2 }", 'there is no anchor "b"', 4],
])("%j is refused", ([text, reason, column]) => {
  const error = {
    kind: "syntax_error",
    reason,
    line: 2,
    column,
    hint: expect.stringMatching(/\w/),
  };
  expect(() => parse(text)).toThrow(expect.objectContaining(error));
});
