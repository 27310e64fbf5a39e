import { expect, test } from "vitest";
import { has, sandbox } from "./sandbox.ts";

/** `link/..` is `far`, though as text it is the folder that the command runs in. */
function withLink(files) {
  const box = sandbox({ "in.json": '{"a":1}', "far/deep/keep": "", ...files });
  box.sh("ln -s far/deep link");
  return box;
}

test.for(["out.yaml", "link/../t.yaml"])("-o %s follows `..` after a link", (output) => {
  const box = withLink({ "t.yaml": "other: 1\n", "far/t.yaml": "old: 1\n" });
  expect(box.sh(`ln -s link/../t.yaml out.yaml; fsonl convert in.json -o ${output}`).status).toBe(
    0,
  );
  expect([box.read("far/t.yaml"), box.read("t.yaml")]).toEqual(["a: 1\n", "other: 1\n"]);
});

test("temporary files go to the folder that the system means", () => {
  const box = withLink({ "far/only/keep": "" });
  const line = "fsonl convert in.json -o link/../only/t.yaml && cat far/only/t.yaml";
  expect(box.sh(line).stdout).toBe("a: 1\n");
  const piped = "seq 1000000 | TMPDIR=link/../only fsonl convert -f ndjson -t fsonl | tail -n 1";
  expect(box.sh(piped).stdout).toContain("1000000");
});

test("a link through a missing folder leads nowhere", () => {
  const box = withLink({ "t.yaml": "other: 1\n" });
  const { stderr } = box.sh("ln -s none/../t.yaml out.yaml; fsonl convert in.json -o out.yaml");
  expect(stderr).toMatch(/file_error.*no such file.*out\.yaml.*check the path/s);
  expect(box.read("t.yaml")).toBe("other: 1\n");
});

test.for(["link/../x.jsonl", "link/../*.jsonl", "lin*/../x.jsonl", "{link,none}/../*.jsonl"])(
  "the source %s and --out-dir follow `..` after a link",
  (source) => {
    const box = withLink({ "x.jsonl": "{", "far/x.jsonl": '{"far":1}\n' });
    const { status, stderr } = box.sh(`fsonl migrate '${source}' --out-dir link/../out`);
    expect(status, stderr).toBe(0);
    expect(box.sh("find . -name '*.fsonl'").stdout).toMatch(/^\.\/far\/out\/(far\/)?x\.fsonl\n$/);
  },
);

test("an include follows `..` after a link", () => {
  const box = withLink({
    "a.noml": 'b = include "link/../b.noml"',
    "b.noml": "near = 1",
    "far/b.noml": "far = 1",
  });
  expect(box.sh("fsonl convert a.noml -t ndjson").stdout).toBe('{"b":{"far":1}}\n');
});

test("braces may hold absolute paths, and paths that climb", () => {
  const box = sandbox({ "in/a/1.jsonl": "1\n", "in/b/2.jsonl": "2\n", "here/keep": "" });
  const absolute = '"{$PWD/in/a,$PWD/in/b}/*.jsonl"';
  expect(box.sh(`fsonl check ${absolute}`)).toMatchObject({ status: 0 });
  box.sh(`fsonl migrate ${absolute} --out-dir one`);
  box.sh("cd here; fsonl migrate '{../in/a,../in/none}/*.jsonl' --out-dir ../two");
  expect(box.list().filter((name) => name.endsWith(".fsonl"))).toEqual([
    "one/a/1.fsonl",
    "one/b/2.fsonl",
    "two/a/1.fsonl",
  ]);
  box.write("in/b/2.jsonl", "{");
  expect(box.sh(`fsonl check ${absolute}`).stderr).toContain(`${box.path("in/b/2.jsonl")}:1`);
});

const OLD = "f( 1 )\n";
const REPLACING = ["convert t.jsonl -o t.fsonl", "fmt t.fsonl", "migrate t.jsonl --force"];
const withTarget = () => sandbox({ "t.jsonl": '{"a":1}\n', "t.fsonl": OLD });

test.for(REPLACING)("`%s` tells of a second hard link", (command) => {
  const box = withTarget();
  const { status, stderr } = box.sh(`ln t.fsonl other; fsonl ${command}`);
  expect(stderr).toMatch(/^note: .*t\.fsonl was replaced, so its other hard links keep the old/m);
  expect([status, box.read("other")]).toEqual([0, OLD]);
  box.write("t.fsonl", OLD);
  expect(box.sh(`fsonl ${command}`).stderr).not.toContain("note");
});

const LISTS = [
  "chmod 600 t.fsonl; setfacl -m u:1234:rw t.fsonl",
  "chmod 644 t.fsonl; setfacl -m u:1234:- t.fsonl",
  "chmod 640 t.fsonl; setfacl -d -m u:1234:rw .",
];

test
  .runIf(has("setfacl", "keeping access-control lists"))
  .for(REPLACING.flatMap((command) => LISTS.map((list) => [command, list])))(
  "`%s` gives the same access as before, after `%s`",
  ([command, list], { skip }) => {
    const box = withTarget();
    skip(box.sh(`chmod 666 t.jsonl; ${list}`).status !== 0, "this file system has no lists");
    const before = box.sh("getfacl t.fsonl").stdout;
    expect(box.sh(`fsonl ${command} && getfacl t.fsonl`).stdout).toContain(before);
    expect(box.read("t.fsonl")).toMatch(/\(1\)\n$/);
  },
);

test.for(["t.jsonl", "t.fsonl"])("migrate --force leaves the output private if %s was", (name) => {
  const box = withTarget();
  expect(box.sh(`chmod 600 ${name}; fsonl migrate t.jsonl --force`).status).toBe(0);
  expect(box.mode("t.fsonl")).toBe(0o600);
});
