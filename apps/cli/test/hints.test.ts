import { expect, test } from "vitest";
import { FOLDERS, filesIn, read } from "../../checks/repository.ts";
import { sandbox } from "./sandbox.ts";

const BAD = {
  "torn.jsonl": '{"n":1}\n{"n":\n',
  "array.jsonl": '[{"n":1}]\n',
  "commas.jsonl": '{"n":1},\n{"n":2},\n',
  "latin.jsonl": Buffer.from('{"n":"\xe9"}\n', "latin1"),
  "long.jsonl": `{"n":"${"x".repeat(200)}"}\n`,
  "lines.json": '{"n":1}\n{"n":\n',
  "misfit.fsonl": '@schema f(n: number)\nf(1)\nf("x")\n',
  "undeclared.fsonl": "f(1)\n",
  "nulls.yaml": "a: [null, no]\n",
  "unknown.txt": "hello\n",
};

const COMMANDS = [
  "convert",
  "migrate",
  "check",
  "fmt",
  "schema infer",
  "schema merge",
  "parse",
  "serialize",
];

const flagsIn = (text) => text.match(/(?<![\w-])--[a-z][a-z-]*(?![\w?:-])/g) ?? [];

test.for(COMMANDS)(
  "the hints of %s name only its own flags, or a whole other command",
  (command) => {
    const box = sandbox(BAD);
    const helpOf = (words) => flagsIn(box.sh(`fsonl ${words} --help`).stdout.split("Examples:")[0]);
    const size = helpOf(command).includes("--max-size") ? "--max-size 100" : "";
    const runs = Object.keys(BAD).map(
      (name) => `fsonl ${command} ${size} ${name} 2>&1 > /dev/null`,
    );
    const printed = box.sh(runs.join("\n")).stdout;
    expect(printed).toContain("error[");
    const others = /`fsonl ((?:schema )?\w+)([^`]*)`/g;
    for (const [, words, rest] of printed.matchAll(others)) {
      expect(helpOf(words)).toEqual(expect.arrayContaining(flagsIn(rest)));
    }
    expect(helpOf(command)).toEqual(expect.arrayContaining(flagsIn(printed.replace(others, ""))));
  },
);

test("every flag that a message can name exists", () => {
  const known = new Set(flagsIn(read("apps/checks/test/public-api.txt")));
  const sources = ["apps/cli", ...Object.values(FOLDERS)].flatMap((folder) =>
    filesIn(`${folder}/src`, ".ts").map(read),
  );
  const named = sources.flatMap(
    (text) =>
      text.match(
        /(?<=^(?! *(\/[/*]|\*)|.*(@schema|node:v8|spawnSync)).*["`].*[ "])--[a-z][a-z-]+/gm,
      ) ?? [],
  );
  expect(named.length).toBeGreaterThan(50);
  expect(named.filter((flag) => !known.has(flag))).toEqual([]);
});

test("a flag for the data is not offered for the schema's file", () => {
  const box = sandbox({ ...BAD, "a.jsonl": "{}\n" });
  expect(box.sh("fsonl convert a.jsonl --schema latin.jsonl").stderr).not.toContain("--encoding");
});

test.for([
  ["a.json", "{\n  'limit': 5\n}\n", "--from json5"],
  ["a.sql", "a,b\n1,2\n", "says SQL"],
  [
    "cut.json",
    '[\n  {"n": 1},\n  {"n": 2},\n',
    "array is never closed, so the file was probably cut off",
  ],
  ["cut.jsonl", '[{"n":1},{"n"', "array"],
  [
    "a.log",
    '2031-10-06T10:00:00Z stdout F {"n":1}\n2031-10-06T10:00:01Z stdout F {"n":2}\n',
    "a prefix",
  ],
  ["a.jsonl", 'web-1  | {"n":1}\nweb-1  | {"n":2}\n', "a prefix"],
  ["a.json", '{\n  {{ include "x" }}\n}\n', "template"],
  ["post.md", "+++\ntitle = 'x'\n+++\nText\n", "front matter"],
  [
    "doc.fsonl",
    '// @fsonl {"v":1,"shape":"document"}\n@schema p(--a: number)\np(a=1, b="x")\n',
    "add `--b?: string`",
  ],
])("%s is named for what it is, and skipping is not advised", ([name, text, cause]) => {
  const { status, stderr } = sandbox({ [name]: text }).sh(`fsonl convert ${name} -t yaml`);
  expect([status, stderr]).toEqual([1, expect.stringContaining(cause)]);
  expect(stderr).not.toContain("--skip-invalid");
});

test("the commands that hints spell out work", () => {
  const box = sandbox({ "post.md": "---\na: 1\n---\nText\n", "a.jsonl": '10:00 F {"a":1}\n' });
  const commandFor = (name) => /`((?:awk|sed) .*)`/.exec(box.sh(`fsonl convert ${name}`).stderr)[1];
  expect(box.sh(`${commandFor("post.md").replace("FILE", "post.md")} -t toml`).stdout).toBe(
    "a = 1\n",
  );
  expect(box.sh(`${commandFor("a.jsonl")} a.jsonl`).stdout).toBe('{"a":1}\n');
});
