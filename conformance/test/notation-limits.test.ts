import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";

const BINARY = fileURLToPath(new URL("../../apps/cli/dist/fsonl.js", import.meta.url));
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), "fsonl-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "in"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, "in", name), text);
  return folder;
}

function convert(folder, name, ...flags) {
  const args = [
    "--max-old-space-size=384",
    "--import",
    REPORT_MEMORY,
    BINARY,
    "convert",
    `in/${name}`,
    "-t",
    "ndjson",
    ...flags,
  ];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 2 ** 27,
  });
  return { status, stdout, stderr, mebibytes: Number(/^peak (\d+)/m.exec(stderr)?.[1]) / 1024 };
}

const times = (count, line) =>
  Array.from({ length: count }, (_, index) => line(index, index + 1)).join("\n");
const tree = (extension, depth, leaf, line) =>
  Object.fromEntries(
    Array.from({ length: depth + 1 }, (_, level) => [
      `${level}.${extension}`,
      level === depth ? leaf : times(20, (index) => line(index, `${level + 1}.${extension}`)),
    ]),
  );
const LONG = "k".repeat(100_000);

test.for(
  Object.entries({
    "ASUN tuples with a long name": { "0.asun": `{a@[{${LONG}}]}:([${"(),".repeat(100_000)}])` },
    "Aeon calls with a long parameter": {
      "0.aeon": `@m(${LONG})\na: [${"m(1),".repeat(100_000)}]`,
    },
    "MON aliases": { "0.mon": `{ &a0: "x", ${times(60, (a, b) => `&a${b}: [*a${a}, *a${a}],`)} }` },
    "MON spreads": {
      "0.mon": `{ &a0: [1], ${times(60, (a, b) => `&a${b}: [...*a${a}, ...*a${a}],`)} }`,
    },
    "MON defaults": {
      "0.mon": `{ T: #struct { a(Any) = "${LONG}" }, x :: [T...] = [${"{},".repeat(100_000)}] }`,
    },
    "NOML references": {
      "0.noml": `a0 = "x"\n${times(60, (a, b) => `a${b} = "\${a${a}}\${a${a}}"`)}`,
    },
    "NOML includes": tree("noml", 9, "a = 1", (index, next) => `k${index} = include "${next}"`),
    "JSSON variables": {
      "0.jsson": `a0 := "x"\n${times(60, (a, b) => `a${b} := [a${a}, a${a}]`)}`,
    },
    "JSSON strings": { "0.jsson": `a0 := "x"\n${times(60, (a, b) => `a${b} := a${a} + a${a}`)}` },
    "JSSON presets": {
      "0.jsson": `@preset "0" {}\n${times(60, (a, b) => `@preset "${b}" { a = @"${a}" b = @"${a}" }`)}\nx = @"60"`,
    },
    "JSSON maps": { "0.jsson": "a = 1..999 map (x) = 1..999 map (y) = 1..999 map (z) = { z = z }" },
    "JSSON maps that are kept": { "0.jsson": "a := 1..20000000 map (x) = { x = x }" },
    "JSSON rows": { "0.jsson": "a [ template { b }\n 1..100000000 ]" },
    "JSSON includes": tree("jsson", 9, "a = 1", (_, next) => `include "${next}"`),
  }),
)("%s that explode are refused in little memory", ([, files]) => {
  const { status, stdout, stderr, mebibytes } = convert(folderWith(files), Object.keys(files)[0]);
  expect(stderr).toMatch(/^error\[limit_error\].*\n *--> in.\d\.\w+:\d+/);
  expect([status, stdout]).toEqual([1, ""]);
  expect(mebibytes).toBeLessThan(512);
});

test("JSSON writes the items of a long map as they are made", () => {
  const folder = folderWith({
    "a.jsson": 'n := 1500000\na = 1..n map (i) = { id = i, tags = ["x" + i] }\nn := 0',
  });
  const { stdout, stderr } = convert(folder, "a.jsson");
  expect(stdout.slice(-37), stderr).toBe(',{"id":1500000,"tags":["x1500000"]}]}\n'.slice(-37));
});

describe.for([
  { name: "mon", inner: "{ a: 1 }", use: (path) => `import { &a } from "${path}"\n{ a: *a }` },
  { name: "noml", inner: "a = 1", use: (path) => `include "${path}"` },
  { name: "jsson", inner: "a = 1", use: (path) => `include "${path}"` },
])("includes in $name", ({ name, inner, use }) => {
  test.for(["../secret", "link", "folder/secret"])("stay below their root, also as %s", (path) => {
    const folder = folderWith({ [`a.${name}`]: use(path) });
    writeFileSync(join(folder, "secret"), inner);
    symlinkSync("../secret", join(folder, "in/link"));
    symlinkSync("..", join(folder, "in/folder"));
    expect(convert(folder, `a.${name}`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--include-root"),
    });
    expect(convert(folder, `a.${name}`, "--include-root", ".").stdout).toBe('{"a":1}\n');
  });

  test("name the file that has an error, and the place in it", () => {
    const folder = folderWith({ [`a.${name}`]: use("b"), b: "\n\n  ?" });
    expect(convert(folder, `a.${name}`).stderr).toMatch(/--> in.b:3:3/);
  });
});
