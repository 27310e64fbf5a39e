import { convert } from "@fsonl/convert";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { format, fromFsonl, toFsonl } from "../src/index.ts";

const back = (yaml, options) => fromFsonl(toFsonl(yaml, options).text).text;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");

test("a manifest comes back as a person wrote it", () => {
  const yaml = `kind: Pod
spec:
  args:
    - --flag=a:b
    - "80"
  env:
    - name: A
      value: 2.0
    - - nested
      - {}
  script: |
    set -e

      indented
  since: 2031-02-03T04:05:06.700800901+05:45
---
kind: Service
"10": 7205759403792793651
`;
  expect(back(yaml)).toBe(yaml);
});

test("any string reads back the same under 1.1 and 1.2, as a key and as a value", () => {
  const pieces = [
    ..."\n\n \t:#-?.,'\"\\|>%@`*&!~=<[{0189eE_xob+\r\x85\u2028\ufeff\xa0é",
    "no",
    "null",
    "inf",
    "---",
    "2031-10-06",
    "a",
    "a",
  ];
  const strings = fc
    .array(fc.constantFrom(...pieces), { maxLength: 6 })
    .map((parts) => parts.join(""));
  fc.assert(
    fc.property(strings, (text) => {
      const value = { [text]: [text, { k: text }], z: text };
      const yaml = fromFsonl(
        `// @fsonl {"v":1,"shape":"document"}\n@schema v(v: any) // @fsonl {"whole":true}\nv(${JSON.stringify(value)})\n`,
      ).text;
      // The `yaml` library alone takes a lone point for a number of YAML 1.1.
      for (const version of text === "." ? ["1.2"] : ["1.1", "1.2"])
        expect(parse(yaml, { version })).toEqual(value);
      expect(toFsonl(yaml).losses).toEqual([]);
    }),
    { seed: 10, numRuns: 3000 },
  );
});

test.for([
  ["yes", '"yes"', "true"],
  ["0644", "644", "420"],
  ["0o17", "15", '"0o17"'],
  ["1_000", '"1_000"', "1000"],
  ["22:22", '"22:22"', "1342"],
  ["1e3", "1.0e+3", '"1e3"'],
  ["2031-1-6 7:08:09 -5", '"2031-1-6 7:08:09 -5"', "2031-01-06T07:08:09-05:00"],
])("%s depends on the version", ([plain, modern, old]) => {
  expect(toFsonl(`\nk: ${plain}\n`).losses).toMatchObject([
    { code: "ambiguous-scalar", line: 2, path: ".k" },
  ]);
  expect(back(`k: ${plain}\n`)).toBe(`k: ${modern}\n`);
  expect(back(`%YAML 1.1\n---\nk: ${plain}\n`)).toBe(`k: ${old}\n`);
  expect(back(`%YAML 1.1\n---\nk: ${plain}\n`, { yamlVersion: "1.2" })).toBe(`k: ${modern}\n`);
});

test("numbers keep their digits, and floats stay floats", () => {
  expect(back("[+1., -.50, 0x1F, !!float 2, !!int '3', 0.10000000000000000555, -.INF]")).toBe(
    "- 1.0\n- -0.50\n- 31\n- 2.0\n- 3\n- 0.10000000000000000555\n- -.inf\n",
  );
});

test("a long sequence is read item by item, with its anchors and directives", async () => {
  const items = times(
    3000,
    (index) => `  - n: ${index}\n    <<: *base\n    text: |+\n      - not an item\n\n`,
  );
  const yaml = `%YAML 1.1\n%TAG !s! tag:yaml.org,2002:\n---\n  - &base { on: on }\n${items}  - !s!str 1\n`;
  const chunks = [];
  for await (const chunk of convert(yaml, {
    from: format,
    to: format,
    maxSize: 100,
    reformat: true,
  })) {
    chunks.push(chunk);
  }
  const read = parse(Buffer.concat(chunks).toString());
  expect(read.slice(-2)).toEqual([{ n: 2999, on: true, text: "- not an item\n\n" }, "1"]);
  expect(read).toHaveLength(3002);
  expect(() => toFsonl(`${yaml}  - *gone\n`)).toThrow(
    expect.objectContaining({ line: 15_006, column: 5 }),
  );
});

test("many documents are read one by one, each with its own anchors and version", () => {
  const yaml = times(3000, () => "%YAML 1.1\n---\nk: &a no\n...\n%TAG ! x\n---\nk: no\n...\n");
  const { text, losses } = toFsonl(yaml, { maxSize: 40 });
  expect(text.endsWith(times(3000, () => 'record(false)\nrecord("no")\n'))).toBe(true);
  expect(losses).toMatchObject([{ code: "ambiguous-scalar", count: 3000, line: 7 }]);
  expect(() => toFsonl(`${yaml}k: *a\n`)).toThrow("no anchor `&a`");
});

const bomb = `a0: &a0 [${"x,".repeat(9)}x]\n${times(12, (i) => `a${i + 1}: &a${i + 1} [${`*a${i},`.repeat(10)}]\n`)}`;

test.for([
  ["a repeated key", "a: 1\n'a': 2\n", "syntax_error", 2, "repeated"],
  ["keys that collide as text", "1: a\n'1': b\n", "syntax_error", 2, "repeated"],
  ["a collection as a key", "? [1]\n: a\n", "convert_error", 1, "collection"],
  ["a merge of an empty anchor", "a: &a\nb:\n  <<: *a\n", "syntax_error", 3, "only mappings"],
  ["a value that its tag rules out", "a: !!int x\n", "syntax_error", 1, "!!int"],
  ["a cycle through the top", "&a [*a]\n", "convert_error", 1, "its own anchor"],
  ["an alias bomb", bomb, "limit_error", 8, "64 MiB"],
  ["deep flow nesting", "[".repeat(100_000), "syntax_error", 1, "256"],
  ["deep block nesting", `${"- ".repeat(100_000)}x\n`, "syntax_error", 1, "256"],
  [
    "nesting through aliases",
    `a: &a ${"[".repeat(200)}${"]".repeat(200)}\nb: ${"[".repeat(200)}*a${"]".repeat(200)}\n`,
    "syntax_error",
    2,
    "256",
  ],
  ["old Mac line ends", "a: 1\rb: 2\r", "syntax_error", 1, "CR"],
])("%s is refused", ([, yaml, kind, line, reason]) => {
  expect(() => toFsonl(yaml)).toThrow(
    expect.objectContaining({
      kind,
      line,
      reason: expect.stringContaining(reason),
      hint: expect.any(String),
    }),
  );
});

test("nesting up to the limit is read", () => {
  expect(back(`a: ${"[".repeat(255)}1${"]".repeat(255)}\n`)).toBe(`a:\n  ${"- ".repeat(255)}1\n`);
});
