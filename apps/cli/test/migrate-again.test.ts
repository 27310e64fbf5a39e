import { statSync, utimesSync } from "node:fs";
import { expect, test } from "vitest";
import { sandbox, times } from "./sandbox.ts";

const SOURCE = '{"event":"open","n":1,"by":"x"}\n{"event":"shut","n":2,"by":"x"}\n';

test.for(["", "--force", "--force --dry-run"])("a rerun enforces the schema: %s", (flags) => {
  const box = sandbox({
    "a.jsonl": '{"type":"job","id":"x"}\n',
    "s.schema": "@schema job(id: number)\n",
  });
  const before = box.sh("fsonl migrate a.jsonl; cat a.fsonl").stdout;
  const { status, stderr } = box.sh(`fsonl migrate a.jsonl --schema s.schema ${flags}`);
  expect([status, box.read("a.fsonl")]).toEqual([1, before]);
  expect(stderr).toMatch(/`id` must be a number.*a\.jsonl:1/s);
  expect(stderr).not.toContain("--force");
});

test.for([
  ["a.jsonl", "fsonl", "--named"],
  ["a.jsonl", "fsonl", "--tag by"],
  ["a.jsonl", "fsonl", "--no-tag"],
  ["a.jsonl", "fsonl", "--flat"],
  ["a.jsonl", "fsonl", "--sort-keys"],
  ["a.jsonl", "json", "--indent 4"],
  ["b.yaml", "toml", "--no-comments"],
])("from %s to %s, a rerun with %s gives a notice, or is forced", ([source, to, flag]) => {
  const box = sandbox({ "a.jsonl": SOURCE, "b.yaml": "# litres\nrate: 2\n" });
  const output = `${source[0]}.${to}`;
  const run = (flags) => box.sh(`fsonl migrate ${source} --to ${to} ${flags}`);
  run("");
  const before = box.read(output);
  const { status, stderr } = run(`${flag} --strict`);
  expect([status, box.read(output)]).toEqual([0, before]);
  expect(stderr).toContain(`${flag.split(" ")[0]} was not applied; pass --force`);

  expect(run(`${flag} --force`).stderr).toContain("Migrated and verified 1 file");
  expect(box.read(output)).toBe(box.sh(`fsonl convert ${source} --to ${to} ${flag}`).stdout);
  expect(box.read(output)).not.toBe(before);
  expect(run(`${flag} --force`).stderr).toMatch(/^Migrated and verified 0 files\nSkipped 1 file/);
});

test.for(["a.jsonl", "a.jsonl --tag event", "a.jsonl --tag event --force", "a.yaml --tag event"])(
  "an output with other notes matches: %s",
  (args) => {
    const output = [
      '// @fsonl {"v":2,"tag":"event"}',
      "@schema open(n: number, by: string)",
      "@schema shut(n: number, by: string)",
      '// @fsonl {"v":2}',
      'open(1, "x")\nshut(2, "x")\n',
    ].join("\n");
    const yaml = SOURCE.replace(/^\{/gm, "- {");
    const box = sandbox({ "a.jsonl": SOURCE, "a.yaml": yaml, "a.fsonl": output });
    const { stderr } = box.sh(`fsonl migrate ${args}`);
    expect([stderr, box.read("a.fsonl")]).toEqual([
      "Migrated and verified 0 files\nSkipped 1 file with a matching output\n",
      output,
    ]);
  },
);

test("a comment that has changed in the source is a difference", () => {
  const box = sandbox({ "a.yaml": "rate: 2 # litres\n" });
  const { status, stderr } = box.sh(
    "fsonl migrate a.yaml -q; sed -i s/litres/pints/ a.yaml; fsonl migrate a.yaml",
  );
  expect([status, stderr]).toEqual([1, expect.stringMatching(/does not match.*comment.*pints/)]);
});

test("the way back names the rejects that it leaves out", () => {
  const box = sandbox({ "m/a.jsonl": `${SOURCE}{"n":\n`, "m/b.jsonl": SOURCE });
  box.sh("fsonl migrate m --skip-invalid && rm m/*.jsonl");
  for (const sources of ["m", "m/*"]) {
    const { status, stdout, stderr } = box.sh(
      `fsonl migrate ${sources} --to ndjson --out-dir back --report -`,
    );
    const named = JSON.parse(stdout).files.map(({ sourceRejects }) => sourceRejects);
    expect([status, named]).toEqual([0, ["m/a.fsonl.rejects", undefined]]);
    expect(stderr).toContain("are not in the outputs, but in:\n  m/a.fsonl.rejects\n");
  }
});

test.for([
  ["", "0 records"],
  ['{"n":0}\n', "1 record"],
  ['{"n":7}\n{"n":8}\n', "2 records"],
])("a source that was rotated to %j does not invite --force", ([left, count]) => {
  const box = sandbox({ "a.jsonl": times(5, (n) => `{"n":${n}}\n`) });
  const before = box.sh("fsonl migrate a.jsonl; cat a.fsonl").stdout;
  box.write("a.jsonl", left);
  const { status, stderr } = box.sh("fsonl migrate a.jsonl");
  expect([status, box.read("a.fsonl")]).toEqual([1, before]);
  expect(stderr).toContain(`it has 5 records, and the source has ${count}\n`);
  expect(stderr).toContain("--force would lose records");
  expect(box.sh("mv a.fsonl a.1.fsonl && fsonl migrate a.jsonl").status).toBe(0);
});

test("sources that would share an output keep their extension, also in later runs", () => {
  const box = sandbox({ "job.out": SOURCE, "job.err": '{"n":3}\n' });
  expect(box.sh("fsonl migrate job.out job.err").status).toBe(0);
  for (const sources of ["job.out job.err", "job.err", "job.*"]) {
    const { status, stderr } = box.sh(`fsonl migrate ${sources}`);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^Migrated and verified 0/)]);
  }
  expect(box.list()).toEqual(["job.err", "job.err.fsonl", "job.out", "job.out.fsonl"]);
  box.sh("fsonl migrate . --to ndjson");
  expect([box.read("job.out.jsonl"), box.read("job.err.jsonl")]).toEqual([SOURCE, '{"n":3}\n']);
});

test("sources of one name cannot share a folder of outputs", () => {
  const box = sandbox({ "x/a.jsonl": SOURCE, "y/a.jsonl": SOURCE });
  const { status, stderr } = box.sh("fsonl migrate x y --out-dir out");
  expect([status, box.list()]).toEqual([1, ["x/a.jsonl", "y/a.jsonl"]]);
  expect(stderr).toMatch(/y\/a\.jsonl has the same output.*name the folder that holds both/s);
});

test("the way back restores an extension that was kept, and an earlier output is named", () => {
  const box = sandbox({ "m/a.jsonl": SOURCE });
  box.sh("fsonl migrate m");
  box.write("m/a.ndjson", '{"n":3}\n');
  expect(box.sh("fsonl migrate m").stderr).toMatch(/^note: .* m\/a\.fsonl, .*remove it/);
  box.sh("rm m/a.fsonl; fsonl migrate m --to ndjson --out-dir back");
  expect([box.read("back/a.jsonl"), box.read("back/a.ndjson")]).toEqual([SOURCE, '{"n":3}\n']);
});

test.for([
  '[\n{"n":1},\n{"n":2},\n',
  '[\n{"n":1},\n{"n":2}\n',
  '[{"n":1},\n{"n":2},\n{"n',
  '[{"n":1},{"n":2},{"n',
  '[{"n":1},{"n":2},{"n":tr',
  '[\n  {\n    "n": 1\n  },\n  {\n    "n": 2\n  },\n  {\n',
])("an array that was cut off is called one, and the advice works: %j", (text) => {
  const box = sandbox({ "rows.jsonl": text });
  for (const command of ["migrate --skip-invalid", "convert --skip-invalid", "convert"]) {
    const { status, stderr } = box.sh(`fsonl ${command} rows.jsonl`);
    expect([status, box.list()]).toEqual([1, ["rows.jsonl"]]);
    expect(stderr).toMatch(/syntax_error.*one JSON array.*rows\.jsonl:\d.*add `]`.*--from json/s);
  }
  box.write("rows.jsonl", `${text.replace(/\{[^}]*$/, "")}]`);
  expect(box.sh("fsonl migrate rows.jsonl --from json").stderr).toContain("2 records");
});

test.for([
  "[1,2,\n[3]\n[4]\n",
  '["a\n[3]\n[4]\n',
  "[1,\n[2,\n[3]\n[4]\n[5]\n",
  "[INFO] up\n[3]\n[4]\n",
])("a log of arrays with a torn start is still a log: %j", (text) => {
  const { stdout } = sandbox({ "a.jsonl": text }).sh(
    "fsonl convert a.jsonl --skip-invalid --to ndjson",
  );
  expect(stdout).toContain("[3]\n[4]\n");
});

test("an output and its rejects take the source's time of modification", () => {
  const box = sandbox({ "a.jsonl": `${SOURCE}{\n` });
  const time = new Date("2019-03-04T05:06:07.250Z");
  utimesSync(box.path("a.jsonl"), time, time);
  box.sh("fsonl migrate . --skip-invalid && fsonl migrate . --to ndjson --out-dir back");
  for (const name of ["a.fsonl", "a.fsonl.rejects", "back/a.jsonl"])
    expect(statSync(box.path(name)).mtime).toEqual(time);
});

test("the report of many files is one indented JSON value", () => {
  const files = Array.from({ length: 450 }, (_, index) => [`é${index}.jsonl`, SOURCE]);
  const { stdout } = sandbox(Object.fromEntries(files)).sh(
    "fsonl migrate . --dry-run --jobs 2 --report -",
  );
  const report = JSON.parse(stdout);
  expect(report.files.map(({ source }) => source)).toEqual(files.map(([name]) => name).sort());
  expect(stdout).toBe(`${JSON.stringify(report, null, 2)}\n`);
});
