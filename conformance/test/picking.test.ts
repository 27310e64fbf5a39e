import { fromFsonl, parse, stringify, toFsonl } from "@fsonl/ndjson";
import { parse as parseYaml } from "@fsonl/yaml";
import { expect, test } from "vitest";
import { fsonl, lossCodes } from "../runner/run.ts";

const VALUES = [
  "1",
  "1.0",
  "10e-1",
  "-0",
  "1e999",
  "1e998",
  "NaN",
  '"1"',
  '"\\u0061"',
  '"\uffff"',
  '"😀"',
  "true",
  "null",
  '{"p":1.0,"q":[2]}',
  "9007199254740993",
  "0.10000000000000000001",
];

test.for([
  [".v=1", ["1", "1.0", "10e-1"]],
  [".v == 0", ["-0"]],
  ['.v="1"', ['"1"']],
  [".v=a", ['"\\u0061"']],
  [".v>1e998", ["1e999"]],
  [".v>=9007199254740993", ["1e999", "1e998", "9007199254740993"]],
  [".v<=0.1", ["-0"]],
  [".v>\uffff", ['"😀"']],
  [".v=null", ["null"]],
  ['.v={"q":[2e0],"p":1}', ['{"p":1.0,"q":[2]}']],
  [".v.q[]=2", ['{"p":1.0,"q":[2]}']],
  [".v~^.$", ['"1"', '"\\u0061"', '"\uffff"', '"😀"']],
  [".v", VALUES.filter((value) => value !== "null")],
  [".v!=1", [...VALUES.slice(3), undefined]],
])("%s", async ([where, kept]) => {
  const records = (values) => values.map((value) => (value ? `{"v":${value}}\n` : "{}\n")).join("");
  const args = [
    "convert",
    "-f",
    "ndjson",
    "-t",
    "ndjson",
    "--non-finite",
    "keep",
    "--where",
    where,
  ];
  expect(await fsonl(args, records([...VALUES, undefined]))).toEqual({
    status: 0,
    stdout: records(kept),
    stderr: "",
  });
});

test("the options apply in their order, to values too", () => {
  const records = [1, 2, 3, 4, 5, 6].map((n) => ({ n, items: [n, -n] }));
  const options = { where: [".n>1", ".n<6"], select: ".items", head: 5, tail: 2 };
  const { text } = stringify(records, options);
  expect([text, parse(stringify(records).text, options).value]).toEqual(["-3\n4\n", [-3, 4]]);
  expect(parse("1\n", { head: 0 }).value).toEqual([]);
  expect(parse("1\n", { tail: 0 }).value).toEqual([]);
});

test("only what is picked can have losses or errors", async () => {
  const yaml = "- a: !Ref x # why\n- a: 2\n- a: no\n";
  const codes = (options) =>
    parseYaml(yaml, options)
      .losses.map(({ code }) => code)
      .sort();
  expect(codes({ head: 2, tail: 1 })).toEqual([]);
  expect(codes({ tail: 1 })).toEqual(["ambiguous-scalar"]);
  expect(codes({ where: ".a=x" })).toEqual(["comments-dropped", "tag-dropped"]);
  for (const text of ['{"n":1}\n{"n":NaN}\n{"n"\n', "@schema a(n: number)\na(1)\na(\n"]) {
    const { status, stderr } = await fsonl(["convert", "-t", "ndjson", "--head", "1"], text);
    expect([status, lossCodes(stderr)]).toEqual([0, []]);
  }
});

test("a document that does not pass leaves nothing, and a path that no record has gets a notice", async () => {
  const { stdout, stderr } = await fsonl(
    ["convert", "-f", "yaml", "-t", "yaml", "--where", ".knid=B"],
    "kind: A\n",
  );
  expect([stdout, stderr]).toEqual(["", expect.stringContaining("no record has `.knid`")]);
});

test.for([
  [["--select", ".a", "--select", ".b"], "only once"],
  [["--where", ".a~("], "regular expression"],
  [["--where", "=1"], ".level=error"],
  [["--where", ".a>0 and .a<2"], "one test"],
  [["--head", "-1"], "whole number"],
])("%j is wrong usage", async ([args, message]) => {
  const { status, stderr } = await fsonl(["convert", ...args], "{}\n");
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test("the kernel passes over no entry that a test would keep", () => {
  const plain = VALUES.filter((value) => !/NaN|e99/.test(value));
  const more = [
    '"ab"',
    '""',
    '"a\\"b"',
    "-1.5",
    "-2",
    "100",
    "false",
    "[1]",
    '{"p":"a"}',
    '{"p":2}',
  ];
  const values = [...plain, ...more];
  const record = (n) => {
    const value = values[(n * 7) % values.length];
    const type = ["bare", "other", "inner", "usual", "usual"][n % 5];
    const member = { bare: "", inner: `,"o":{"v":${value}}` }[type] ?? `,"v":${value}`;
    return `{"type":"${type}","n":${n}${n % 11 === 0 ? "" : member}}\n`;
  };
  const lines = Array.from({ length: 40_000 }, (_, n) => record(n)).join("");
  const { text } = toFsonl(lines);
  const tests = [
    "",
    "~a",
    "=1",
    "!=1",
    "<0.1",
    ">=-1.5",
    "=a",
    ">a",
    "<=ab",
    "=true",
    "!=null",
    "=[1]",
  ];
  const others = [".type=inner", ".type!=inner", ".type>inner", ".v.p=1", ".n>=24000"];
  for (const where of [...tests.flatMap((each) => [`.v${each}`, `.o.v${each}`]), ...others]) {
    const scanned = stringify(parse(lines, { where, select: ".n" }).value).text;
    expect(fromFsonl(text, { where, select: ".n?" }).text, where).toBe(scanned);
    expect(
      fromFsonl(text, { where })
        .text.match(/(?<="n":)\d+/g)
        .join("\n"),
      where,
    ).toBe(scanned.trim());
    expect(scanned).not.toBe("");
  }
});

test.for([
  ["ndjson", '{"n":1}\n{"n":\n'],
  ["fsonl", "@schema e(n: number)\ne(1)\ne(\n"],
  ["csv", "n,m\n1,1\n1,2,3\n"],
])("in %s, a search that finds nothing past a bad line is no error", async ([from, text]) => {
  for (const picking of [
    ["--where", ".n=2"],
    ["--select", ".other?"],
  ]) {
    const result = await fsonl(
      ["convert", "-f", from, "-t", "ndjson", "--skip-invalid", ...picking],
      text,
    );
    expect(result).toMatchObject({ status: 0, stdout: "" });
    expect(lossCodes(result.stderr)).toEqual(["line-skipped"]);
  }
});

test.for([2, 5000, 29_000])(
  "a loss names record %i by its place in the input, however many fail the test",
  async (index) => {
    const lines = Array.from(
      { length: 30_000 },
      (_, n) => `e(${n}, "${"z".repeat(30)}")${n === index ? " // hi" : ""}\n`,
    );
    const text = `@schema e(n: number, s: string)\n${lines.join("")}`;
    const { losses } = fromFsonl(text, { where: `.n=${index}` });
    expect(losses).toMatchObject([{ code: "comments-dropped", path: `.[${index}]` }]);
  },
);
