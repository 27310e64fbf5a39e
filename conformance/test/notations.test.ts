import { convert } from "@fsonl/convert";
import { FsonlError } from "@fsonl/core";
import { detectFormat, findFormat } from "@fsonl/formats";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadCases } from "../runner/cases.ts";
import { countChanges, lossCounts, parseTree } from "../runner/changes.ts";
import { NOTATIONS } from "../runner/formats.ts";
import { convertThrough, fsonl } from "../runner/run.ts";
import { jsonTexts } from "../runner/values.ts";

const RUNS = Number(process.env.FSONL_RUNS ?? 600);
const seed = Number(process.env.FSONL_SEED ?? 21);

const NUMBERS = ["-0", "-3", "2147483648", "-9223372036854775808", "18446744073709551615", "1e999"];
const TEXTS = [
  "_",
  "007",
  "${a}",
  "/* x",
  "a /",
  "// x",
  "\0",
  "\x1b",
  "nil",
  "on",
  "a\u00a0",
  "1..2",
  "{a}",
];
const { value, array, object } = jsonTexts([
  "null",
  ...NUMBERS,
  ...TEXTS.map((text) => JSON.stringify(text)),
]);

/** Objects with the same keys, which become rows, calls and templates. */
const table = fc
  .array(fc.tuple(value, value), { minLength: 2, maxLength: 4 })
  .map((rows) => `[${rows.map(([a, b]) => `{"a":${a},"b":${b}}`)}]`);
const values = fc.oneof(
  value,
  array,
  object,
  table,
  table.map((rows) => `{"rows":${rows}}`),
);

const FLAGS = { asun: [[], ["--asun-typed", "--asun-pretty"], ["--asun-version", "1.6"]] };

const cases = loadCases();
const inputsOf = (name) =>
  cases
    .filter((each) => each.name.startsWith(`notations/${name}/`))
    .map(({ input }) => input.toString());

const MARKS = [
  ...`()[]{},:="'\\\n#@$&*.-_0e \`é😀\0`,
  "//",
  "/*",
  "*/",
  "::",
  "...",
  '"""',
  "${",
  "\\u",
  "..",
];

function mutations(texts) {
  const edit = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom("", ...MARKS));
  return fc
    .tuple(fc.constantFrom(...texts), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([original, edits]) =>
      edits.reduce((text, [place, length, mark]) => {
        const at = place % (text.length + 1);
        return text.slice(0, at) + mark + text.slice(at + length);
      }, original),
    );
}

async function run(chunks, from, to) {
  const parts = [];
  const conversion = convert(chunks, {
    from: await findFormat(from).load(),
    to: await findFormat(to).load(),
  });
  try {
    for await (const chunk of conversion) parts.push(Buffer.from(chunk));
    return { text: Buffer.concat(parts).toString(), losses: conversion.losses };
  } catch (error) {
    if (!(error instanceof FsonlError)) throw error;
    const { kind, line, column, reason, hint } = error;
    return { error: { kind, line, column, reason, hint } };
  }
}

describe.for(NOTATIONS)("%s", (name) => {
  test("any value comes back exactly, but for the changes that its losses say", async () => {
    let exact = 0;
    await fc.assert(
      fc.asyncProperty(values, fc.constantFrom(...(FLAGS[name] ?? [[]])), async (json, flags) => {
        const written = await fsonl(["convert", "-f", "json", "-t", name, ...flags], json);
        if (written.status !== 0)
          return void expect(written.stderr).toMatch(/^error\[convert_error\]/m);
        const back = await convertThrough(
          written.stdout,
          [name, "json"],
          ["--strict", "--indent", "0", ...flags],
        );
        const changes = countChanges([parseTree(json)], [parseTree(back)]);
        expect(changes).toEqual(lossCounts(written.stderr));
        if (Object.keys(changes).length === 0) exact++;
      }),
      { seed, numRuns: RUNS },
    );
    expect(exact).toBeGreaterThan(RUNS / 3);
  });

  test("mutated text gives a result, or an error with its place and advice", async () => {
    const outcomes = new Set();
    await fc.assert(
      fc.asyncProperty(mutations(inputsOf(name)), async (text) => {
        const { error } = await run(Buffer.from(text), name, "jsonc");
        outcomes.add(Boolean(error));
        if (!error) return;
        expect(error.hint).toBeTruthy();
        if (error.kind === "syntax_error") expect(error.column).toBeGreaterThan(0);
      }),
      { seed, numRuns: RUNS * 5 },
    );
    expect(outcomes.size).toBe(2);
  });

  test("nesting of 256 levels comes back, and deeper text is refused", async () => {
    const json = `${'{"a":['.repeat(128)}1${"]}".repeat(128)}\n`;
    const text = await convertThrough(json, ["json", name], ["--strict"]);
    expect(await convertThrough(text, [name, "ndjson"])).toBe(json);
    const lead = { asun: "", ason: "", mon: "{a:", aeon: "a:" }[name] ?? "a=";
    const { error } = await run(Buffer.from(lead + "[".repeat(100_000)), name, "json");
    expect(error).toMatchObject({
      reason: "nesting is deeper than the limit of 256 levels",
      line: 1,
    });
  });
});

test.for(["aeon", "ason", "mon", "noml", "jsson"])(
  "in %s, a comment does not swallow a file with old Mac line ends",
  async (name) => {
    const text = await convertThrough("# c\na: 1\nb: 2\n", ["yaml", name]);
    const { error } = await run(Buffer.from(text.replaceAll("\n", "\r")), name, "json");
    expect(error.reason).toBe("the lines after this comment end in a CR alone");
  },
);

test.for(["asun", "ason"])("%s gives the same wherever its input is cut", async (name) => {
  const json = `[${Array.from({ length: 40 }, (_, id) => `\n// é${id}\n{"id":${id},"text":"😀 ${"x".repeat(id * 3)}","list":[null,1.5]}`)}]`;
  const text = await convertThrough(json, ["json", name]);
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(fc.constant(text), mutations([text])),
      fc.integer({ min: 1, max: 300 }),
      async (input, size) => {
        const bytes = Buffer.from(input);
        const chunks = async function* () {
          for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
        };
        expect(await run(chunks(), name, "jsonc")).toEqual(await run(bytes, name, "jsonc"));
      },
    ),
    { seed, numRuns: RUNS / 3 },
  );
});

describe("recognising", () => {
  const detect = async (text) => (await detectFormat(Buffer.from(text))).name;

  test.for([
    ["asun", '{a@[str:{b}]?,\n"c d"}: (,)'],
    ["asun", `[{${"name,".repeat(20_000)}last}]:`],
    ["aeon", '# @fsonl {"v":1,"unwrap":"items","shape":"list"}\nitems: []'],
    ["ason", "// x\n{ a: Option::None }"],
    ["ason", '["a": 1]'],
    ["ason", "(1 2_u8)"],
    ["ason", "Color::Red"],
    ["mon", 'import { &a } from "a.mon"\n{}'],
    ["mon", "{\n  a :: T = 1 }"],
    ["mon", '// @fsonl {"v":1,"unwrap":"items","shape":"list"}\n{\n items: [] }'],
    ["noml", "[a]\nb = [1, null]"],
    ["noml", 'a = "\\u{e9}"'],
    ["noml", 'include "a.noml"'],
    ["jsson", '// @fsonl {"v":1,"unwrap":"items","shape":"list"}\nitems = []'],
    ["jsson", "a = 1..3"],
    ["jsson", "a [\n template { b }\n 1\n]"],
    ["jsson", "a := 1"],
    ["json", '{"a": "b::c $A.B ...* 1_u8", "d": [{"e": 1}]}'],
    ["json", '// a::b\n[{"a": 1}]'],
    ["ndjson", '{"a":1}\nin std::vector $A.B\n{"a":2}\n{"a":3}\n'],
    ["toml", "a = \"${b} null\" # = null // 1..2\nc = '\\u{1}'\n[null]\ninclude = ['http://x']"],
    ["toml", 'a = "\\\\u{"\nb = { c = 1, null = 2 }\n[[null]]'],
    ["toml", "a = '''\nb = null\nc {\n'''"],
    ["yaml", "ntp::servers: [a]\nb: 1"],
    ["yaml", "a [b]: 1\nc: 2"],
    ["yaml", "a: nil\nb: 1"],
    ["yaml", "# c\n{a: $A.B, b: c::d}"],
    ["fsonl", '// a {\nmv("a")'],
  ])("takes input %# for %s", async ([name, text]) => expect(await detect(text)).toBe(name));

  test.for([
    ["ason", '{\n    name: "a"\n    port: 80\n}'],
    ["ason", "// rows\n[\n    {\n        größe: 'x'\n    }\n]"],
    ["mon", '{\n    "$id": 1,\n    debug: on,\n}'],
    ["json5", "{limit: 0x1F}"],
    ["yaml", "{log-level: info}"],
  ])("unmarked %s is not guessed, and the advice works (%#)", async ([name, text]) => {
    const { status, stderr } = await fsonl(["convert", "-t", "json"], text);
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /^error\[format_error\]: keys without quotes.*--from json5\|ason\|mon\|yaml/s,
    );
    expect((await fsonl(["convert", "-f", name, "-t", "json"], text)).status).toBe(0);
  });

  test.for(["{a: 'one'}", '{"a": 1, "b": 2, c: 3}', '{"a": "x, b: 1"} // c, d: 2'])(
    "%s is left to the JSON reader",
    async (text) => expect(await detect(text)).toBe("json"),
  );

  test.for(["fsonl", "json", "ndjson", "yaml", "toml"])(
    "no notation claims what we write as %s",
    async (name) => {
      await fc.assert(
        fc.asyncProperty(fc.oneof(object, array, table), async (json) => {
          const { status, stdout } = await fsonl(["convert", "-f", "json", "-t", name], json);
          fc.pre(status === 0);
          expect(NOTATIONS).not.toContain(await detect(stdout).catch(() => "unknown"));
        }),
        { seed, numRuns: RUNS / 3 },
      );
    },
  );
});
