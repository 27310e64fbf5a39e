import { describe, expect, test } from "vitest";
import {
  BindError,
  bind,
  ParseError,
  parse,
  parseRaw,
  RawEntry,
  Schema,
  SchemaError,
} from "../src/index.ts";
import { errorOf, marked } from "./errors.ts";

const MV =
  "@schema mv(src: string, dst: string, --force: bool = false, --meta?: { tags: string[] })\n";

test("whole numbers beyond 2^53 are bigints, at any depth and on any line", () => {
  const line = 'a(9007199254740991, [{"k": -9007199254740993}], f=1e21)\n';
  const entry = { type: "a", n: 9007199254740991, v: [{ k: -9007199254740993n }], f: 1e21 };
  expect(parse(`@schema a(n: number, v: any, --f: number)\n${line}${line}`).entries).toEqual([
    entry,
    entry,
  ]);
});

test("each entry gets its own copy of a default", () => {
  const { entries, schema } = parse("@schema a(--l: any = [[1]])\na()\na()\na()\n");
  entries[1].l[0].push(2);
  expect([entries[0].l, entries[2].l, schema.get("a").parameters[0].default]).toEqual([
    [[1]],
    [[1]],
    [[1]],
  ]);
});

test("__proto__ is an ordinary key", () => {
  const line = 'a({"__proto__": {"polluted": 1}})\n';
  for (const entry of parse(`@schema a(__proto__: any)\n${line}${line}`).entries) {
    expect(JSON.stringify(entry)).toBe('{"type":"a","__proto__":{"__proto__":{"polluted":1}}}');
    expect(Object.getPrototypeOf(entry)).toBe(Object.prototype);
  }
});

test("raw entries need no schema, and are instances of their class", () => {
  const { entries, schema } = parseRaw('@schema b()\na(1, k="v")\n');
  expect(entries).toStrictEqual([new RawEntry("a", [1], { k: "v" })]);
  expect(schema.typeNames()).toEqual(["b"]);
});

describe("errors give the kind, the place and the way out", () => {
  test.for([
    [
      'mv("a", 42)',
      BindError,
      "42",
      "`dst` must be a string, but this is a number",
      "declared on line 1: mv(",
    ],
    [
      'mv("a", "b", froce=true)',
      BindError,
      "froce",
      "has no parameter `froce`",
      "did you mean `force`?",
    ],
    ['mv("a", "b", force="true")', BindError, '"true"', "must be a bool", "without quotes"],
    ['mv("a", "b", true)', BindError, "true", "takes 2 positional arguments", "`force=…`"],
    ['mv("a")', BindError, ")", "`dst` is missing", "declared on line 1"],
    [
      'mv("a", "b", meta={"tags": ["x", 1]})',
      BindError,
      "1",
      "`meta.tags[1]` must be a string",
      "declared",
    ],
    [
      'mv("a", "b", meta={"tag": []})',
      BindError,
      '"tag"',
      "has no field `tag`",
      "did you mean `tags`?",
    ],
    ['mw("a", "b")', BindError, "mw", "has no schema", "did you mean `mv`?"],
    ['mv("é😀", True)', ParseError, "True", "expected a value", "did you mean `true`?"],
    ["mv('a')", ParseError, "'", "expected a value", "double quotes"],
    ['mv("a", dst: "b")', ParseError, ":", "expected `=`", "`name=value`"],
    ['mv("a\\d")', ParseError, "d", "an escape", "write a backslash"],
    ["mv(“a”)", ParseError, "“", "expected a value", "typographic quote"],
    ["```", ParseError, "`", "expected an entry", "code fence"],
    ["@schema cp(x: boolean)", ParseError, "boolean", "no type `boolean`", "did you mean `bool`?"],
    ["@schema mv()", SchemaError, "mv", "already declared on line 1", "keep one"],
  ])("%s", ([line, type, culprit, reason, hint]) => {
    const error = errorOf(() => parse(`${MV}mv("a", "b")\n${line}\n`));
    expect(error).toBeInstanceOf(type);
    expect(error.message).toMatch(/^line 3: /);
    expect(error.reason).toContain(reason);
    expect(error.hint).toContain(hint);
    expect(marked(error)).toBe(culprit);
    expect(error.column).toBe([...error.excerpt.text.slice(0, error.excerpt.start)].length + 1);
  });

  test("a long line is cropped around the fault", () => {
    const error = errorOf(() => parseRaw(`a("${"é".repeat(5000)}", oops, "${"x".repeat(5000)}")`));
    expect([error.column, marked(error)]).toEqual([5007, "oops"]);
    expect(error.excerpt.text).toMatch(/^…é+", oops, "x+…$/);
  });
});

test("a syntax error wins over an earlier bind error or disagreement", () => {
  const schema = Schema.fromString("mv(src: number)");
  expect(errorOf(() => parse(`${MV}mv(1)\nmv(\n`))).toMatchObject({
    kind: "syntax_error",
    line: 3,
  });
  expect(errorOf(() => parse(`${MV}mv(1)\nmv(\n`, { schema }))).toMatchObject({
    kind: "syntax_error",
    line: 3,
  });
  expect(errorOf(() => parse(`${MV}mv(1)\n`, { schema }))).toMatchObject({
    kind: "schema_error",
    line: 1,
  });
});

test("ignoreInlineSchema neither checks nor uses the file's directives", () => {
  const options = { schema: Schema.fromString("mv(n: number)"), ignoreInlineSchema: true };
  expect(parse(`${MV}mv(1)\n`, options).entries).toEqual([{ type: "mv", n: 1 }]);
  expect(errorOf(() => parse("@schema b()\nb()\n", options))).toMatchObject({
    kind: "bind_error",
    line: 2,
  });
});

test("bind follows the extra-fields policy", () => {
  const [raw, schema] = [new RawEntry("a", [1], { z: 2 }), Schema.fromString("a(x: number)")];
  expect(bind(raw, schema, { extraFields: "preserve" })).toEqual({ type: "a", x: 1, z: 2 });
  expect(bind(raw, schema, { extraFields: "strip" })).toEqual({ type: "a", x: 1 });
  expect(errorOf(() => bind(raw, schema, { line: 7 }))).toMatchObject({
    line: 7,
    kind: "bind_error",
    hint: "to allow it, add `--z?: number` after the directive's last parameter\ndeclared as a(x: number)",
  });
  expect(() => bind(raw, schema, { extraFields: "keep" })).toThrow(/extraFields must be/);
});

test.for([
  ["values", (depth) => `@schema a(v: any)\na(1)\na(${"[".repeat(depth)}${"]".repeat(depth)})`],
  ["array types", (depth) => `@schema a(v: any${"[]".repeat(depth)})`],
  ["object types", (depth) => `@schema a(v: ${"{k: ".repeat(depth)}any${"}".repeat(depth)})`],
  ["parentheses", (depth) => `@schema a(v: ${"(".repeat(depth)}any${")".repeat(depth)})`],
])("%s nest up to 256", ([, make]) => {
  expect(parse(make(256)).schema.has("a")).toBe(true);
  for (const depth of [257, 100_000]) {
    expect(errorOf(() => parse(make(depth)))).toMatchObject({
      kind: "syntax_error",
      reason: expect.stringContaining("256"),
    });
  }
});

test("nested unions look at each value a bounded number of times", () => {
  let [type, value, reads] = ["number", "wrong", 0];
  for (let depth = 0; depth < 100; depth++) {
    const inner = value;
    type = `{ k: null } | { k: ${type} } | { k: string[] }`;
    value = {
      get k() {
        reads++;
        return inner;
      },
    };
  }
  expect(() => bind(new RawEntry("a", [value]), Schema.fromString(`a(v: ${type})`))).toThrow(
    BindError,
  );
  expect(reads).toBeLessThanOrEqual(3 * 100);
});
