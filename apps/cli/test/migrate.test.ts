import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { has, sandbox, times } from "./sandbox.ts";

const SOURCE = '{"type":"a","n":1}\n{"type":"a","n":2}\n';
const OUTPUT = "@schema a(n: number)\na(1)\na(2)\n";

test("a bad file fails alone, and the report says why", () => {
  const box = sandbox({
    "good.jsonl": SOURCE,
    "torn.jsonl": `${SOURCE}{"type":\n`,
    "cut.jsonl.gz": gzipSync(SOURCE).subarray(0, -4),
    "self.fsonl": SOURCE,
  });
  const before = box.list();
  const { status, stderr } = box.sh(
    "ln -s gone dangling.jsonl; fsonl migrate . self.fsonl --force --report report.json",
  );
  expect([status, box.list()]).toEqual([1, [...before, "good.fsonl", "report.json"].sort()]);
  expect(stderr).toContain("--> torn.jsonl:3:9");
  const { totals, files } = JSON.parse(box.read("report.json"));
  expect(totals).toMatchObject({
    files: 5,
    migrated: 1,
    failed: 4,
    records: 2,
    outputBytes: OUTPUT.length,
  });
  expect(files.map(({ source, error }) => [source, error?.kind])).toEqual([
    ["cut.jsonl.gz", "encoding_error"],
    ["dangling.jsonl", "file_error"],
    ["good.jsonl", undefined],
    ["self.fsonl", "file_error"],
    ["torn.jsonl", "syntax_error"],
  ]);
});

test("rejects hold the bad lines verbatim, with their numbers", () => {
  const box = sandbox({ "a.jsonl": Buffer.from(`{"n":\r\n${SOURCE}"\xe9"\n`, "latin1") });
  const rejects = () => readFileSync(box.path("a.fsonl.rejects"), "latin1");
  expect(box.sh("fsonl migrate a.jsonl --skip-invalid")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("2 bad lines, kept in a.fsonl.rejects"),
  });
  expect([box.read("a.fsonl"), rejects()]).toEqual([OUTPUT, '1\t{"n":\r\n4\t"\xe9"\n']);
  expect(
    box.sh(
      "rm a.fsonl.rejects; fsonl migrate a.jsonl --skip-invalid && fsonl migrate a.jsonl --skip-invalid",
    ).status,
  ).toBe(0);
  expect(rejects()).toContain("4\t");
  expect(box.sh("echo mine > a.fsonl.rejects; fsonl migrate a.jsonl --skip-invalid").status).toBe(
    1,
  );
  expect(rejects()).toBe("mine\n");
});

test("under a schema, records that do not fit are rejects too", () => {
  const box = sandbox({ "a.jsonl": `{"type":"a","n":"x"}\n${SOURCE}`, schema: "a(n: number)" });
  expect(
    box.sh("fsonl migrate a.jsonl --schema schema --exclude-schema --skip-invalid").status,
  ).toBe(0);
  expect([box.read("a.fsonl"), box.read("a.fsonl.rejects")]).toEqual([
    "a(1)\na(2)\n",
    '1\t{"type":"a","n":"x"}\n',
  ]);
});

test("a second run skips what matches, and keeps what does not unless forced", () => {
  const others = {
    changed: OUTPUT.replace("2", "3"),
    shorter: "@schema a(n: number)\na(2)\n",
    longer: `${OUTPUT}a(3)\n`,
    foreign: "my notes\n",
  };
  const box = sandbox({ "same.jsonl": SOURCE, "same.fsonl": `// mine\n${OUTPUT}` });
  for (const [name, text] of Object.entries(others)) {
    for (const [extension, content] of [
      ["jsonl", SOURCE],
      ["fsonl", text],
    ])
      box.write(`${name}.${extension}`, content);
  }
  const { status, stderr } = box.sh("fsonl migrate .");
  expect([status, stderr.match(/so it was kept/g).length]).toEqual([1, 4]);
  for (const [name, text] of Object.entries(others)) expect(box.read(`${name}.fsonl`)).toBe(text);
  expect(box.sh("fsonl migrate . --force")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("Skipped 1 file"),
  });
  for (const name of Object.keys(others)) expect(box.read(`${name}.fsonl`)).toBe(OUTPUT);
});

test("a dry run writes nothing, and shows the types and the size", () => {
  const box = sandbox({ "a.jsonl": `${SOURCE}oops\n` });
  const { status, stdout } = box.sh(
    "fsonl migrate . --dry-run --skip-invalid --out-dir out && ! test -e out",
  );
  expect([status, box.list()]).toEqual([0, ["a.jsonl"]]);
  expect(stdout).toBe(
    `a.jsonl → out/a.fsonl: 2 records, 43 B → ${OUTPUT.length} B and 7 B of rejects (5 B saved, 12%)\n  @schema a(n: number)\n`,
  );
});

test("the report cannot overwrite a source", () => {
  const box = sandbox({ "a.jsonl": SOURCE });
  expect([box.sh("fsonl migrate . --report ./a.jsonl").status, box.read("a.jsonl")]).toEqual([
    2,
    SOURCE,
  ]);
});

const LIKE_A_REPORT = '{"dryRun":false,"totals":{}}\n';

test.for([
  "--dry-run --report a.jsonl b.jsonl",
  "b.jsonl --skip-invalid --report b.fsonl.rejects",
  "b.jsonl --report .",
])("nor any other file: migrate %s", (args) => {
  const box = sandbox({ "a.jsonl": LIKE_A_REPORT, "b.jsonl": SOURCE });
  expect(box.sh(`fsonl migrate ${args}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("give the report a new name"),
  });
  expect([box.list(), box.read("a.jsonl")]).toEqual([["a.jsonl", "b.jsonl"], LIKE_A_REPORT]);
});

test("it replaces an earlier report, and outlasts a reader that leaves early", () => {
  const keys = times(900, (index) => `"a_rather_long_key_to_fill_a_pipe_with_${index}":1,`);
  const wide = times(9, (index) => `{${keys}"type":"t${index}"}\n`);
  const box = sandbox({ "a.jsonl": wide, "bad.jsonl": "{" });
  expect(box.sh("fsonl migrate a.jsonl --dry-run --report new/r.json").status).toBe(0);
  expect(box.sh("fsonl migrate . --dry-run --report new/r.json | head -c 1").status).toBe(1);
  expect(JSON.parse(box.read("new/r.json")).totals.failed).toBe(1);
});

test("rejects that no longer hold are pointed out", () => {
  const box = sandbox({ "a.jsonl": SOURCE, "a.fsonl.rejects": "2\t{\n" });
  expect(box.sh("fsonl migrate .").stderr).toContain("a.fsonl.rejects is out of date");
});

test.for([
  ["a first line torn after a whole record", `{"n":0}{"n":\n${SOURCE}`],
  ["a stray CR", SOURCE.replace("\n", '\n{"n":0}\r{"n":0}\n')],
  ["half a UTF-16 character", Buffer.from(`\ufeff${SOURCE}{"n"`, "utf16le").subarray(0, -1)],
])("%s is one bad line", ([, content]) => {
  const box = sandbox({ "a.jsonl": content });
  expect(box.sh("fsonl migrate .").status).toBe(1);
  expect(box.sh("fsonl migrate . --skip-invalid").stderr).toContain("Rejected 1 line");
  expect(box.read("a.fsonl")).toBe(OUTPUT);
});

test("a failed write leaves nothing", () => {
  const box = sandbox({ "big.jsonl": SOURCE.repeat(5000), "small.jsonl": SOURCE });
  expect(box.sh("ulimit -f 8; fsonl migrate .")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("ulimit -f"),
  });
  expect(box.list()).toEqual(["big.jsonl", "small.fsonl", "small.jsonl"]);
});

test.for(["SIGINT", "SIGKILL"])(
  "after %s there is no partial output, and the next run finishes",
  async (signal) => {
    const source = SOURCE.repeat(600_000);
    const box = sandbox({
      "a.jsonl": source,
      "b.jsonl": source,
      "c.jsonl": source,
      "d.jsonl": source,
      "e.jsonl": source,
    });
    const leftovers = () => box.list().filter((name) => name.endsWith(".tmp"));
    const child = box.start("migrate", ".", "--jobs", "2");
    await expect.poll(leftovers, { timeout: 60_000, interval: 2 }).toHaveLength(2);
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
    if (signal === "SIGINT") expect(leftovers()).toEqual([]);
    // A partial output would be kept, and fail this run.
    expect([box.sh("fsonl migrate .").status, leftovers()]).toEqual([0, []]);
    expect(statSync(box.path("e.fsonl")).size).toBe(21 + 600_000 * 10);
  },
);

test.runIf(has("script", "the progress bar"))(
  "a terminal gets a progress bar, and colour unless NO_COLOR is set",
  () => {
    const box = sandbox({ "a.jsonl": times(10, () => SOURCE), "bad.jsonl": "{" });
    const inTerminal = (env) =>
      box.sh(`TERM=xterm NO_COLOR=${env} script -qec 'stty cols 80; fsonl migrate .' /dev/null`)
        .stdout;
    expect(inTerminal("")).toMatch(/░ 0% {2}0\/2 files {2}0 B\/s.*\[31merror/s);
    expect(inTerminal("1")).not.toMatch(/\[\d+m/);
    expect(box.sh("fsonl migrate .").stderr).not.toContain("\x1b");
  },
);
