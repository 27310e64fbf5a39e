import { expect, test } from "vitest";
import { sandbox } from "./sandbox.ts";

const FILES = { "bad.csv": 'id,n\n1,a\n2,"x\ny",z\n3,"open\n4,b\n', "more.tsv": "id\tn\n5\tc\n" };

test("check gives every bad row", () => {
  const { status, stdout } = sandbox(FILES).sh("fsonl check bad.csv --json");
  expect([status, JSON.parse(stdout).map(({ line }) => line)]).toEqual([1, [4, 5]]);
});

test("a migration keeps each line of a bad row in the rejects", () => {
  const box = sandbox(FILES);
  expect(box.sh("fsonl migrate bad.csv --skip-invalid").status).toBe(0);
  expect(box.read("bad.fsonl.rejects")).toBe('3\t2,"x\n4\ty",z\n5\t3,"open\n');
  expect(box.sh("fsonl convert bad.fsonl").stdout).toBe('{"id":1,"n":"a"}\n{"id":4,"n":"b"}\n');
});

test("tables are joined, and picked from", () => {
  const line =
    "fsonl convert bad.csv more.tsv --skip-invalid --where '.id>1' --select .n -t ndjson";
  expect(sandbox(FILES).sh(line).stdout).toBe('"b"\n"c"\n');
});

test("the advice for quotes that are plain text works", () => {
  const box = sandbox({ "a.csv": 'a,b\n"x" y,1\n' });
  const [flags] = /--from tsv.*/.exec(box.sh("fsonl convert a.csv").stderr);
  expect(box.sh(`fsonl convert a.csv -t ndjson ${flags}`).stdout).toBe('{"a":"\\"x\\" y","b":1}\n');
});
