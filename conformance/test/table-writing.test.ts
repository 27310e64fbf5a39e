import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stringify } from "@fsonl/csv";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { lossCounts, parseTree } from "../runner/changes.ts";
import { convertThrough, fsonl } from "../runner/run.ts";
import { awkwardTexts, expectExplained, tableTexts } from "../runner/tables.ts";

const RUNS = Number(process.env.FSONL_RUNS ?? 300);
const SEED = Number(process.env.FSONL_SEED ?? 0);

const folder = mkdtempSync(join(tmpdir(), "fsonl-"));
afterAll(() => rmSync(folder, { recursive: true }));

const toCsv = (lines, ...flags) => fsonl(["convert", "-f", "ndjson", "-t", "csv", ...flags], lines);

const anyLists = fc
  .oneof(
    awkwardTexts,
    fc.array(awkwardTexts, { maxLength: 3 }).map((items) => `[${items}]`),
  )
  .chain((first) =>
    fc.array(awkwardTexts, { maxLength: 2 }).map((rest) => `[${[first, ...rest]}]`),
  );

test.for([
  ["csv"],
  ["tsv"],
  ["csv", "--excel"],
  ["csv", "--delimiter", ";"],
  ["csv", "--delimiter", ";", "--decimal-comma"],
  ["csv", "--decimal-comma"],
  ["tsv", "--null-as", "NA"],
  ["csv", "--no-formula-guard"],
])(
  "any list comes back the same, or as its losses say: %s %s %s %s",
  async ([format, ...flags]) => {
    await fc.assert(
      fc.asyncProperty(fc.oneof(tableTexts, anyLists), async (json) => {
        const before = parseTree(json);
        const given = before.every(Array.isArray) ? [...flags, "--no-header"] : flags;
        const written = await fsonl(["convert", "-f", "json", "-t", format, ...given], json);
        const reading = given.filter((flag) => !/excel|guard/.test(flag));
        const lines = await convertThrough(written.stdout, [format, "ndjson"], reading);
        const after = lines
          .split("\n")
          .slice(0, -1)
          .map((line) => parseTree(line));
        expectExplained(before, after, lossCounts(written.stderr));
      }),
      { seed: SEED + flags.length, numRuns: RUNS },
    );
  },
);

test("lines that are copied give what scanning them gives", async () => {
  await fc.assert(
    fc.asyncProperty(tableTexts, async (json) => {
      const lines = (await convertThrough(json, ["json", "ndjson"])).repeat(3);
      // With this flag, no line is taken to be valid.
      expect(await toCsv(lines)).toEqual(await toCsv(lines, "--skip-invalid"));
    }),
    { seed: SEED, numRuns: RUNS },
  );
});

test.for([
  ['{"n":1e5,"k":2E-3}\n'.repeat(3), [], `n,k\n${"1e+5,2E-3\n".repeat(3)}`, {}],
  ['{"n":1e-5}\n{"n":2.5}\n', ["--decimal-comma", "--delimiter", ";"], "n\n1,0e-5\n2,5\n", {}],
  ['{"s":"x","k":1,"s":"\\u0031"}\n', [], 's,k\n"1",1\n', { "duplicate-key": 1 }],
  ['{"a":{"b":1},"a.b":2}\n', [], 'a,a.b\n"{""b"":1}",2\n', { flattened: 1 }],
  [
    '{"a":"-","b":"-5","c":"+1.5","d":"-x"}\n',
    [],
    'a,b,c,d\n-,"-5",+1.5,\'-x\n',
    { "formula-guarded": 1 },
  ],
  ['{"a":1,"b":2}\n{"a":null,"b":null}\n', [], "a,b\n1,2\n,\n", { "type-changed": 1 }],
  ['{"a":-9,"b":null}\n', ["--null-as=-9"], "a,b\n-9,-9\n", { "type-changed": 1 }],
  ["1\n2\n", [], "value\n1\n2\n", { "type-changed": 2 }],
  ['{"sep=;":1}\n', [], '"\'sep=;"\n1\n', { "formula-guarded": 1 }],
  ["", [], "", {}],
])("%j %j", async ([lines, flags, table, losses]) => {
  const { stdout, stderr } = await toCsv(lines, ...flags);
  expect([stdout, lossCounts(stderr)]).toEqual([table, losses]);
});

test("a loss after copied lines has its place", async () => {
  const { stderr } = await toCsv(`${'{"a":1,"b":"x"}\n'.repeat(50_000)}{"a":1,"b":"=x"}\n`);
  expect(stderr).toMatch(/formula-guarded.*:50001, \.\[50000\]\.b/);
});

test("a document with a list gets advice that works", async () => {
  const json = '{"n":2,"data":{"the rows":[{"a":1},{"a":2}]}}';
  const { stderr } = await fsonl(["convert", "-f", "json", "-t", "csv"], json);
  const [, path] = /^note: .*--select '(.*)'/m.exec(stderr);
  expect(await convertThrough(json, ["json", "csv"], ["--select", path])).toBe("a\n1\n2\n");
});

test("16,384 columns are the most", async () => {
  const wide = (count) =>
    JSON.stringify(Object.fromEntries(Array.from({ length: count }, (_, n) => [`k${n}`, n])));
  expect((await toCsv(wide(16_384))).status).toBe(0);
  const { stdout, stderr } = await toCsv(wide(16_385));
  expect(stdout).toBe("");
  expect(stderr).toMatch(/^error\[convert_error\]: .*16,384 columns.*\.k16384.*--select/s);
});

test.for([
  ["a.jsonl", '{"id":"007","n":2.50,"e":""}\n{"id":"1","n":1e5,"e":null}\n', "csv", [], true],
  ["b.csv", "zip,n\n02134,2.50\n", "fsonl", [], true],
  ["c.csv", "zip;n\n90210;007\n", "tsv", ["--types", "zip=string,n=number"], true],
  ["d.csv", "Title\n\na,b\n1,2\n", "tsv", ["--header-line", "3", "--no-comments"], true],
  ["e.jsonl", '{}\n{"a":{"b":1}}\n', "tsv", [], false],
  ["f.jsonl", '{"a":1}\n{"a":null}\n', "csv", ["--null-as", "NA"], true],
  ["g.jsonl", "[1,2]\n[3,4]\n", "csv", ["--no-header"], true],
  ["h.json5", "// why\n[{a: 0x1F}]", "fsonl", [], true],
  ["i.yaml", "# why\na: .nan # one\n", "json5", [], true],
])("migrating %s verifies just what is exact", async ([name, text, to, flags, verified]) => {
  writeFileSync(join(folder, name), text);
  const report = join(folder, `${name}.report`);
  const run = await fsonl([
    "migrate",
    join(folder, name),
    "--to",
    to,
    "--report",
    report,
    ...flags,
  ]);
  expect(run.status, run.stdout + run.stderr).toBe(0);
  expect(JSON.parse(readFileSync(report, "utf8")).files[0]).toMatchObject({ verified });
});

test.for([
  ["j.jsonl", "[1,2]\n[3,4]\n", "--no-header"],
  ["k.jsonl", '{"a":1}\n{"a":null}\n', "--null-as"],
])("migrating %s would lose a row, and fails", async ([name, text, advice]) => {
  writeFileSync(join(folder, name), text);
  const { status, stderr } = await fsonl(["migrate", join(folder, name), "--to", "csv"]);
  expect(status).toBe(1);
  expect(stderr).toMatch(new RegExp(`^error.verify_error.*${name}.*${advice}`, "s"));
});

const TEXTS = [
  "a,b",
  'say "x"',
  "two\nlines",
  "cr\r\nlf",
  " padded ",
  "tab\t;|",
  "é😀",
  "\\",
  "#",
  "007",
];
const RECORDS = TEXTS.map((text, n) => ({
  n,
  'the "text", as is': text,
  ok: n % 2 === 0,
  note: n % 3 ? "x" : null,
}));

function isInstalled(command, flag) {
  const isFound = spawnSync(command, [flag]).status === 0;
  if (!isFound) console.warn(`${command} is not installed, so its reading of tables is not tested`);
  return isFound;
}

function readWith(command, argumentsFor, options) {
  const path = join(folder, "peer.csv");
  writeFileSync(path, stringify(RECORDS, options).text);
  const { stdout, stderr } = spawnSync(command, argumentsFor(path), { encoding: "utf8" });
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

const STYLES = [{}, { excel: true }, { delimiter: "\t" }];

test.runIf(isInstalled("python3", "--version")).for(STYLES)("Python reads %j", (options) => {
  const script = `import csv, json, sys
print(json.dumps(list(csv.DictReader(open(sys.argv[1], encoding="utf-8-sig", newline=""), delimiter=sys.argv[2], strict=True))))`;
  const asText = (record) =>
    Object.fromEntries(Object.entries(record).map(([key, value]) => [key, `${value ?? ""}`]));
  expect(
    readWith("python3", (path) => ["-c", script, path, options.delimiter ?? ","], options),
  ).toEqual(RECORDS.map(asText));
});

test.runIf(isInstalled("duckdb", "--version")).for(STYLES)("DuckDB reads %j", (options) => {
  const query = (path) => ["-json", "-c", `select * from read_csv('${path}')`];
  const rows = readWith("duckdb", query, options);
  // Some versions print booleans as strings.
  expect(rows.map((row) => ({ ...row, ok: JSON.parse(row.ok) }))).toEqual(RECORDS);
});
