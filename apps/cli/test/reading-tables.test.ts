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

test("from a table to a table, a delimiter that does not fit the input is for the output", () => {
  const box = sandbox({ "n.csv": "a,b\n1,2\n3,4\n" });
  const { stdout, stderr } = box.sh("fsonl convert n.csv -t csv --delimiter ';' --strict");
  expect([stdout, stderr]).toEqual(["a;b\n1;2\n3;4\n", ""]);
  expect(box.sh("fsonl migrate n.csv -t tsv --delimiter ';'").status).toBe(0);
  expect(box.read("n.tsv")).toBe(stdout);
});

test.for([
  ["a,b\n1,2\n", "--delimiter ';'", '{"a,b":"1,2"}\n', "leaves one column, while ',' gives 2"],
  ["x;1,20\n", "--no-header", '["x;1",20]\n', "--delimiter ';'"],
  ["a\n1\n\n2\n", "-t csv", "a\n1\n\n2\n", "--null-as"],
  ["a\n1\n\n2\n", "-t csv --delimiter ';'", "a\n1\n\n2\n", "--null-as"],
  ["a b\n01\n56\n", `--where '."a b"=56'`, "", `--where '."a b"="56"'`],
  ["a\n56\n", `--where '.a="56"'`, "", "never a string"],
  ["a,b\nNA,-\n", "--null-as NA --null-as -", '{"a":"NA","b":null}\n', "only the last"],
  ["a\0b\n", "", "", "--encoding utf-8"],
])("%j with %s gets a notice", ([text, flags, output, notice]) => {
  const { stdout, stderr } = sandbox({ "a.csv": text }).sh(
    `fsonl convert a.csv -t ndjson ${flags}`,
  );
  expect([stdout, stderr]).toEqual([output, expect.stringContaining(notice)]);
});
