import { expect, test } from "vitest";
import { sandbox, times } from "./sandbox.ts";

const FILES = { "a.jsonl": '{"n":1}\n', log: "kept\n" };

test.for([
  "-o /dev/stdout >> log",
  "-o /dev/stderr 2>> log",
  "-o /dev/fd/5 5>> log",
  "-o /proc/self/fd/1 >> log",
  "-o link >> log",
  "-o /proc/$$/fd/6",
])("convert %s writes to that descriptor", (args) => {
  const box = sandbox(FILES);
  const line = `ln -s /dev/stdout link; exec 6>> log; fsonl convert a.jsonl -t ndjson ${args} && true`;
  expect([box.sh(line).status, box.read("log")]).toEqual([0, 'kept\n{"n":1}\n']);
});

test("so does a report", () => {
  const box = sandbox(FILES);
  expect(box.sh("fsonl migrate a.jsonl --report /dev/stdout >> log").status).toBe(0);
  expect(box.read("log")).toMatch(/^kept\n\{\n {2}"dryRun"/);
});

test("an input is read from where its descriptor stands, and is never rewritten", () => {
  const box = sandbox({ "a.fsonl": "banner\nf( 1 )\n" });
  expect(box.sh("{ read -r; fsonl fmt /dev/stdin; } < a.fsonl").stdout).toBe("f(1)\n");
  expect(box.read("a.fsonl")).toBe("banner\nf( 1 )\n");
  // Node gives a child a socket, which cannot be opened by name.
  expect(box.sh("fsonl convert /dev/stdin -t toml", "a: 1\n").stdout).toBe("a = 1\n");
});

const GOOD = `@schema f(n: number)\n${times(30_000, (index) => `f(${index})\n`)}`;

test.for([
  ["check --json bad.fsonl", 1],
  ["fmt bad.fsonl - < good.fsonl", 1],
  ["fmt < late.fsonl", 1],
  ["parse misfit.fsonl", 1],
  ["migrate bad.jsonl --report -", 1],
  ["convert good.fsonl", 0],
])("a closed pipe leaves the status of %s at %i", ([args, status]) => {
  const box = sandbox({
    "good.fsonl": GOOD,
    "bad.fsonl": "(\n".repeat(5000),
    "late.fsonl": `${GOOD}(\n`,
    "misfit.fsonl": `${GOOD}f("x")\n`,
    "bad.jsonl": "{",
  });
  const line = `mkfifo pipe; true < pipe & exec 3> pipe; wait; fsonl ${args} >&3`;
  expect(box.sh(line).status).toBe(status);
});

test("a closed pipe does not hide what was changed", () => {
  const box = sandbox({ "a.jsonl": '{"n":NaN}\n'.repeat(200_000) });
  expect(box.sh("fsonl convert a.jsonl -t ndjson | head -n 1").stderr).toContain("[non-finite]");
});

test.for([
  ["out.xlsx", "promises Excel"],
  ["out.XML.gz", "promises XML"],
  ["out.fsonl.zip --to fsonl", "packed as .zip"],
])("-o %s is wrong usage", ([args, reason]) => {
  const box = sandbox(FILES);
  const { status, stderr } = box.sh(`fsonl convert a.jsonl -o ${args}`);
  expect([status, box.list()]).toEqual([2, ["a.jsonl", "log"]]);
  expect(stderr).toContain(reason);
});

test("--to decides the format, whatever the name", () => {
  const box = sandbox(FILES);
  box.sh("fsonl convert a.jsonl -o out.csv --to ndjson");
  expect(box.read("out.csv")).toBe('{"n":1}\n');
});
