import { statSync } from "node:fs";
import { expect, test } from "vitest";
import { sandbox } from "./sandbox.ts";

const BROKEN = `@schema mv(src: string, --force?: bool)
mv(1, froce=true)
@schema cp(x: int)
cp(1)
mv("a"
mv("a") // @fsonl {"ordre":[]}
mv("fine")
`;

test("check reports every error, and none that only follows from another", () => {
  const { sh } = sandbox({ "a.fsonl": BROKEN });
  const { status, stdout } = sh("fsonl check a.fsonl gone.fsonl --json");
  expect(status).toBe(1);
  expect(
    JSON.parse(stdout).map(({ kind, file, line, column }) =>
      [kind, file, line, column].join(" ").trim(),
    ),
  ).toEqual([
    "bind_error a.fsonl 2 4",
    "bind_error a.fsonl 2 7",
    "syntax_error a.fsonl 3 15",
    "syntax_error a.fsonl 5 7",
    "note_error a.fsonl 6 20",
    "file_error gone.fsonl",
  ]);
  expect(
    sh("fsonl check a.fsonl").stderr,
  ).toContain(`error[bind_error]: \`mv\` has no parameter \`froce\`
 --> a.fsonl:2:7
  |
2 | mv(1, froce=true)
  |       ^^^^^
  = did you mean \`force\`?
  = declared on line 1: mv(src: string, --force?: bool)
`);
});

test("check takes a schema from another file", () => {
  const { sh } = sandbox({
    "a.fsonl": "a(1)\n",
    "b.fsonl": "@schema a(x: any)\n",
    schema: "a(x: number)",
  });
  expect(sh("fsonl check a.fsonl --schema schema --json")).toMatchObject({
    status: 0,
    stdout: "[]\n",
  });
  expect(sh("fsonl check b.fsonl --schema schema")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("declared in two ways"),
  });
});

const MESSY =
  '\ufeff  @schema\ta( x :any,--k? : {p:number}[]=[ {"p":1.50} ] )// @fsonl {"is":"a.b"}\r\n \r\n\t// keep  this\r\na( [1 ,"\\u00e9"] ,k = [] )//tight';
const TIDY =
  '@schema a(x: any, --k: { p: number }[] = [ {"p":1.50} ]) // @fsonl {"is":"a.b"}\n\n// keep  this\na([1 ,"\\u00e9"], k=[]) //tight\n';

test("fmt normalises spacing, and keeps comments, notes and values", () => {
  const { sh } = sandbox();
  expect(sh("fsonl fmt", MESSY).stdout).toBe(TIDY);
  expect(sh("fsonl fmt", TIDY).stdout).toBe(TIDY);
  expect([
    sh("fsonl fmt --check", MESSY).status,
    sh("fsonl fmt --check", TIDY).status,
    sh("fsonl fmt --check", TIDY.trim()).status,
  ]).toEqual([1, 0, 1]);
});

test("fmt rewrites files in place, but not those that are tidy or broken", () => {
  const box = sandbox({ "messy.fsonl": MESSY, "tidy.fsonl": TIDY, "broken.fsonl": "a( 1 )\na(\n" });
  const { ino } = statSync(box.path("tidy.fsonl"));
  expect(
    box.sh("chmod 600 messy.fsonl; gzip -k messy.fsonl; fsonl fmt --check messy.fsonl"),
  ).toMatchObject({ status: 1, stderr: expect.stringContaining("messy.fsonl is not formatted") });
  expect(box.read("messy.fsonl")).toBe(MESSY);
  expect(box.sh("fsonl fmt *")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("broken.fsonl:2:3"),
  });
  expect([
    box.read("messy.fsonl"),
    box.mode("messy.fsonl"),
    box.sh("gzip -dc messy.fsonl.gz").stdout,
  ]).toEqual([TIDY, 0o600, TIDY]);
  expect([
    box.read("broken.fsonl"),
    statSync(box.path("tidy.fsonl")).ino,
    box.list().length,
  ]).toEqual(["a( 1 )\na(\n", ino, 4]);
});

test("UTF-8 under another encoding is never written back, and the other commands warn of it", () => {
  const text = '@schema city(name: string)\ncity( "Zürich" )\n';
  const box = sandbox({ "a.fsonl": text });
  const run = (command) => box.sh(`fsonl ${command} a.fsonl --encoding cp1252`);
  expect(run("fmt")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("looks-like-utf8"),
  });
  expect(box.read("a.fsonl")).toBe(text);
  for (const command of ["check", "parse"]) {
    expect(run(command).stderr).toContain("warning[looks-like-utf8]");
  }
});
