import { readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { sandbox } from "./sandbox.ts";

const SOURCE = '{"type":"a","n":1}\n{"type":"a","n":2}\n';
const OUTPUT = "@schema a(n: number)\na(1)\na(2)\n";

test("it finds sources in folders and mirrors the tree", () => {
  const box = sandbox({
    "in/a.jsonl": SOURCE,
    "in/deep/B.NDJSON": SOURCE,
    "in/c.jsonl.gz": gzipSync(SOURCE),
    "in/empty.jsonl": "",
    "in/notes.txt": "",
    "app.log.1": SOURCE,
  });
  const { status, stdout, stderr } = box.sh(
    "chmod 440 in/a.jsonl; ln -s .. in/deep/loop; fsonl migrate in in/a.jsonl app.log.1 --out-dir out; rm in/deep/loop",
  );
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
  expect(stderr).toMatch(
    /^Migrated and verified 5 files: 8 records, 1 type, \d+ B → \d+ B \(\d+ B saved, \d+%\)\n$/,
  );
  expect(box.list().filter((name) => name.startsWith("out"))).toEqual([
    "out/a.fsonl",
    "out/app.log.1.fsonl",
    "out/c.fsonl.gz",
    "out/deep/B.fsonl",
    "out/empty.fsonl",
  ]);
  expect([box.read("out/a.fsonl"), box.mode("out/a.fsonl"), box.read("in/a.jsonl")]).toEqual([
    OUTPUT,
    0o440,
    SOURCE,
  ]);
  expect(gunzipSync(readFileSync(box.path("out/c.fsonl.gz"))).toString()).toBe(OUTPUT);
});

test("a glob takes what it names, and a name that looks like one is taken as it is", () => {
  const box = sandbox({
    "logs/x/a.log": SOURCE,
    "logs/b.jsonl": SOURCE,
    "logs/c.txt": "",
    "[1].jsonl": SOURCE,
  });
  expect(
    box.sh("fsonl migrate 'logs/**/*.log' './logs/*' '[1].jsonl' --out-dir out --named").status,
  ).toBe(0);
  expect(box.list().filter((name) => name.startsWith("out"))).toEqual([
    "out/[1].fsonl",
    "out/b.fsonl",
    "out/x/a.fsonl",
  ]);
  expect(box.read("out/b.fsonl")).toContain("a(n=1)");
  expect(box.sh("fsonl migrate '*.none'")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("no file matches"),
  });
});

const planned = (box, args) =>
  JSON.parse(box.sh(`fsonl migrate ${args} --dry-run --report -`).stdout).files.map(
    ({ source, status }) => (status === "planned" ? source : `${source} ${status}`),
  );

test("a glob finds hidden files and links, as a folder does", () => {
  const box = sandbox({ "l/.h/a.jsonl": SOURCE, "l/.b.jsonl": SOURCE, "real.jsonl": SOURCE });
  box.sh("ln -s ../real.jsonl l/c.jsonl");
  for (const args of ["l", "'l/**'", "'l/**/*.jsonl'"]) {
    expect(planned(box, args)).toEqual(["l/.b.jsonl", "l/.h/a.jsonl", "l/c.jsonl"]);
  }
});

test.for([
  ["*(1).jsonl", ["a (1).jsonl"]],
  ["!*.jsonl", ["!b.jsonl"]],
  ["[!a!].{log,txt}", ["c.log"]],
  ["*/d.jsonl", ["x/d.jsonl"]],
  ["{x/y,z}/*.jsonl", ["x/y/d.jsonl"]],
  ["n{1..12}.log", ["n11.log"]],
  ["*.log*", ["*.log* failed"]],
])("the glob %s", ([pattern, sources]) => {
  const names = [
    "a (1).jsonl",
    "!b.jsonl",
    "a.log",
    "c.log",
    "n11.log",
    "x/d.jsonl",
    "x/y/d.jsonl",
  ];
  const box = sandbox(Object.fromEntries(names.map((name) => [name, SOURCE])));
  expect(planned(box, `'${pattern}'`)).toEqual(sources);
});

test("a glob fails on a folder that it cannot look into", () => {
  const box = sandbox({ "l/a/app.jsonl": SOURCE });
  box.sh("ln -s loop l/loop");
  expect(planned(box, "'l/*/app.jsonl'")).toEqual(["l/a/app.jsonl", "l/loop/app.jsonl failed"]);
  expect(planned(box, "'l/*/*.jsonl'")).toEqual(["l/a/app.jsonl", "l/loop failed"]);
});

test("a glob looks only into the folders in which it could match", () => {
  const box = sandbox({ "2031/a.jsonl": SOURCE });
  box.sh("ln -s loop loop; ln -s loop 2031/loop");
  expect(planned(box, "'20*/*.jsonl'")).toEqual(["2031/a.jsonl"]);
});

test("a shell's glob can be run again, though it then names the outputs", () => {
  const box = sandbox({ "a.jsonl.gz": gzipSync(`${SOURCE}oops\n`) });
  const twice = box.sh("fsonl migrate * --skip-invalid && fsonl migrate * --skip-invalid --force");
  expect(twice).toMatchObject({ status: 0, stderr: expect.stringContaining("Skipped 1 file") });
  expect(box.list()).toEqual(["a.fsonl.gz", "a.fsonl.gz.rejects", "a.jsonl.gz"]);
});

test.for([
  ["a.fsonl", SOURCE, "named as a source"],
  ["--exclude-schema --schema a.fsonl", OUTPUT.replace("a(2)", ""), "the schema file"],
  ["a.fsonl.rejects", SOURCE, "named as a source"],
])("--force does not replace an input: a.jsonl %s", ([args, content, reason]) => {
  const input = args.split(" ").at(-1);
  const box = sandbox({ "a.jsonl": SOURCE, [input]: content });
  const { status, stderr } = box.sh(`fsonl migrate a.jsonl ${args} --force`);
  expect([status, box.read(input)]).toEqual([1, content]);
  expect(stderr).toContain(reason);
});

test("links in the paths do not mislead it", () => {
  const box = sandbox({ "in/x/n/a.jsonl": SOURCE, "in/y/n/a.jsonl": SOURCE });
  const { stderr } = box.sh("mkdir -p o/x; ln -s x o/y; fsonl migrate in --out-dir o --force");
  expect(stderr.match(/has the same output/g)).toHaveLength(2);
  box.sh("ln -s in/x/n link; fsonl migrate link/../n/a.jsonl");
  expect(box.read("in/x/n/a.fsonl")).toBe(OUTPUT);
});

test("a private folder is mirrored as one", () => {
  const box = sandbox({ "in/private/deep/a.jsonl": SOURCE });
  box.sh(
    "umask 022; chmod 755 in in/private/deep; chmod 700 in/private; fsonl migrate in --out-dir o",
  );
  expect(["o", "o/private", "o/private/deep"].map(box.mode)).toEqual([0o755, 0o700, 0o755]);
});

test("a dry run fails where the output cannot go", () => {
  const box = sandbox({ "a.jsonl": SOURCE, "a.fsonl/kept": "", file: "" });
  expect(planned(box, "a.jsonl --force")).toEqual(["a.jsonl failed"]);
  expect(planned(box, "a.jsonl --out-dir file/below")).toEqual(["a.jsonl failed"]);
});
