import { expect, test } from "vitest";
import { fromFsonl, toFsonl } from "../src/index.ts";

const back = (toml) => fromFsonl(toFsonl(toml).text);
const fromDocument = (json, options) =>
  fromFsonl(
    `// @fsonl {"v":1,"shape":"document"}\n@schema v(v: any) // @fsonl {"whole":true}\nv(${json})\n`,
    options,
  );

test("a manifest comes back as a person wrote it", () => {
  const toml = `[package]
name = "demo"
pattern = '\\d+'
notes = """
Two "lines".
Here."""

[dependencies]
serde = { version = "1", features = ["derive"] }
log = "0.4"

[dependencies.tokio]
version = "1"

[profile.release]
30 = 2.0
_4 = []
keywords = [
  "a keyword that is rather long",
  "another keyword that is rather long",
  "a third",
]

[empty]

[[bin]]
name = "a"

[bin.meta]
big = 9223372036854775807

[[bin]]
name = "b"
`;
  expect(back(toml)).toEqual({ text: toml, losses: [] });
});

test("keys keep their order where a table comes before a value", () => {
  const long = "x".repeat(80);
  expect(
    fromDocument(`{"short": {"a": 1}, "long": {"a": "${long}", "b": {}}, "last": 1}`).text,
  ).toBe(`short = { a = 1 }\nlong.a = "${long}"\nlong.b = {}\nlast = 1\n`);
});

test("every kind of datetime keeps its digits, and strings beside them stay strings", () => {
  const toml = `[[e]]
at = 2031-02-03T04:05:06.700800901+05:45
v = [2031-02-03T04:05:06, "2031-02-03T04:05:06"]

[[e]]
at = 2031-10-06
v = [07:32:00.000]
`;
  expect(back(toml)).toEqual({ text: toml, losses: [] });
  expect(toFsonl(toml.replace(', "2031-02-03T04:05:06"', "")).text).toContain(
    '{"list":true,"dates":["/at","/v/*"]}\ne("2031-02-03T04:05:06.700800901+05:45", ["2031-02-03T04:05:06"])\n',
  );
});

test("TOML 1.1 is read, and 1.0 written", () => {
  expect(
    back('t = 07:32\nd = 2031-10-06 07:32z\ns = "\\e\\x41"\n"\\x31" = {\n a = 1,\n}\n').text,
  ).toBe('t = 07:32:00\nd = 2031-10-06T07:32:00Z\ns = "\\u001bA"\n\n[1]\na = 1\n');
});

test("a wrapped list is unwrapped, unless a key has been added beside it", () => {
  const fsonl = "@schema a(n: number)\na(1)\n";
  const { text } = fromFsonl(fsonl, { rootKey: "my rows" });
  expect(text).toBe(
    '# @fsonl {"v":1,"unwrap":"my rows","shape":"list"}\n[["my rows"]]\ntype = "a"\nn = 1\n',
  );
  expect(toFsonl(text)).toEqual({ text: fsonl, losses: [] });
  expect(toFsonl(`${text}[more]\n`).text).toContain('\nmy_rows("a", 1)\nmore()\n');
});

test.for([
  ["a = 1\n30 = 1.5\n30 = 2\n", "syntax_error", 3, 1],
  ["a = [1.5, 2023-02-30]\n", "syntax_error", 1, 11],
  ['a = "open\nb = oops\n', "syntax_error", 1, expect.any(Number)],
  [`${"a.".repeat(300)}a = 1\n`, "syntax_error", 1, 514],
  ['# @fsonl {"v":2}\nitems = []\n', "note_error", 1, 1],
  ["a = 1\rb = 2\r", "syntax_error", 1, 6],
])("errors have their place in the source (%#)", ([toml, kind, line, column]) => {
  expect(() => toFsonl(toml)).toThrow(
    expect.objectContaining({ kind, line, column, hint: expect.any(String) }),
  );
});

test.for([
  ["port = 1\nport = 2", "`port`", 2, 1, /remove or rename/],
  ['30 = 1.5\n  "30" = 2', "`30`", 2, 3, /remove or rename/],
  ["[db]\n[web]\n[ db ]", "`db`", 3, 3, /merge the two.*\[\[ \]\]/],
  ["[db]\n[[db]]", "`db`", 2, 3, /remove or rename/],
  ['t = { "é" = 1, b = [{ c = 1, c = 2 }] }', "`c`", 1, 30, /remove or rename/],
  ["a = 1\na . 'b.c' = 2", "`a.'b.c'`, or a part of it,", 2, 1, /remove or rename/],
  ["t = { a = {}, a.b = 2 }", "`a.b`, or a part of it,", 1, 15, /remove or rename/],
])("the repeated key of %j is named", ([toml, key, line, column, hint]) => {
  const reason = `the key ${key} is already defined`;
  const error = { kind: "syntax_error", reason, line, column, hint: expect.stringMatching(hint) };
  expect(() => toFsonl(toml)).toThrow(expect.objectContaining(error));
});

test("an error of smol-toml is shown without its prefix and its excerpt", () => {
  const reason = expect.stringMatching(/^(?!.*TOML document)[a-z][^\n]*$/);
  const error = { kind: "syntax_error", reason, line: 2, hint: "correct the TOML here" };
  expect(() => toFsonl("a = 1\nb\n")).toThrow(expect.objectContaining(error));
});

test("a null in an array is refused by its path, wherever the array stands", () => {
  expect(() => fromDocument('{"a b": [{"c": [null]}, 1]}')).toThrow(
    expect.objectContaining({
      kind: "convert_error",
      path: '.["a b"][0].c[0]',
      hint: expect.stringContaining("`nullAs`"),
    }),
  );
});

test("each null that is left out is counted once", () => {
  expect(fromDocument('{"a": null, "t": {"b": null}, "l": [{"c": null}, 1]}')).toMatchObject({
    text: "t = {}\nl = [{}, 1]\n",
    losses: [{ code: "null-omitted", count: 3, path: ".a" }],
  });
});
