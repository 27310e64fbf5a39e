import { once } from "node:events";
import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { sandbox, times } from "./sandbox.ts";

test("formats come from the extensions, in any case and past .gz", () => {
  const box = sandbox({ "in.YML": "a: 1\n" });
  expect(
    box.sh("fsonl convert in.YML -o out.toml.gz && fsonl convert out.toml.gz -t jsonl"),
  ).toMatchObject({ status: 0, stdout: '{"a":1}\n', stderr: "" });
  expect(gunzipSync(readFileSync(box.path("out.toml.gz"))).toString()).toBe("a = 1\n");
});

test("-o naming the input keeps its mode and its symbolic link", () => {
  const box = sandbox({ "real.json": '{"a":1}' });
  expect(
    box.sh(
      "chmod 640 real.json && ln -s real.json link.json && fsonl convert link.json -o link.json",
    ).status,
  ).toBe(0);
  expect([
    box.read("real.json"),
    box.mode("real.json"),
    lstatSync(box.path("link.json")).isSymbolicLink(),
  ]).toEqual(['{\n  "a": 1\n}\n', 0o640, true]);
});

test("a failure leaves no output file, and an old one as it was", () => {
  const box = sandbox({ "in.json": '{"a":null}', "old.toml": "kept = true\n" });
  for (const name of ["new.toml", "old.toml"]) {
    expect(box.sh(`fsonl convert in.json -o ${name} --strict`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--> in.json, at .a"),
    });
  }
  expect([box.list(), box.read("old.toml")]).toEqual([["in.json", "old.toml"], "kept = true\n"]);
});

test("an error shows the place, the line, a caret and the way out", () => {
  const box = sandbox({ "bad.jsonl": '{"a":1}\n{"名":\t"\x1bcJ2"}\n' });
  expect(box.sh("fsonl convert bad.jsonl")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: `error[syntax_error]: a string cannot hold the control character U+001B
 --> bad.jsonl:2:8
  |
2 | {"名": "\\u001bcJ2"}
  |         ^^^^^^
  = write it as \`\\u001b\`
  = fix the line, or skip bad lines with --skip-invalid
`,
  });
});

test("an error says how the format was chosen, and shows where its line is cut", () => {
  const { stderr } = sandbox().sh("fsonl convert", '[{"a":1},{"a":x}]');
  expect(stderr).toContain('1 | …{"a":x}]');
  expect(stderr).toContain("taken for json; if it is not, name its format with --from");
});

test("a torn log that is called .json has a way out", () => {
  const { sh } = sandbox({ "log.json": '{"a":1}\n{"a":\n{"a":3}\n' });
  expect(sh("fsonl convert log.json").stderr).toContain("--from ndjson");
  expect(sh("fsonl convert log.json --skip-invalid -t ndjson").stdout).toBe('{"a":1}\n{"a":3}\n');
});

test("--skip-invalid takes nothing from valid JSON, and never a whole old Mac file", () => {
  const { sh } = sandbox({
    "valid.json": '{"a":1}\n{"a":2}\n{"a":3}\n{\n"a":4}\n',
    "mac.jsonl": '\n{"a":1}\r{"a":2}\r',
  });
  expect(sh("fsonl convert valid.json --skip-invalid -t ndjson").stdout).toContain('{"a":4}');
  expect(sh("fsonl convert mac.jsonl --skip-invalid")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("old Macs"),
  });
});

test("--schema is refused where it would check nothing", () => {
  const { sh } = sandbox({ schema: "a(n: number)" });
  expect(sh("fsonl convert --schema schema -t yaml", '{"type":"a","n":"x"}')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("does not apply from ndjson to yaml"),
  });
});

test("there is one warning for each kind of loss, unless --quiet", () => {
  const { sh } = sandbox({ "in.json": '{"a":null,"b":null}' });
  expect(sh("fsonl convert in.json -t toml").stderr).toMatch(
    /^warning\[null-omitted\]: .*\(2 times, first at in.json, \.a\); --null-as.*\n$/,
  );
  expect(sh("fsonl convert in.json -t toml --quiet")).toMatchObject({ status: 0, stderr: "" });
});

test("NDJSON that is one array gets a hint", () => {
  expect(sandbox().sh("fsonl convert -f ndjson -t ndjson", "[1,2]\n")).toMatchObject({
    stdout: "[1,2]\n",
    stderr: expect.stringContaining("--from json"),
  });
});

test.for([
  ["fsonl convert gone.json", 1, "no such file"],
  ["fsonl parse .", 1, "this is a folder"],
  ["fsonl convert in.json -o no/such/out.json", 1, "--> no/such/out.json"],
  ["fsonl convert in.json --schema in.json", 1, "--> in.json:1:1"],
  ["fsonl convert in.json -t yml5", 2, "did you mean `yaml`?"],
  ["fsonl convert in.json --stritc", 2, "Did you mean --strict?"],
  ["fsonl covert", 2, "Did you mean convert?"],
  ["fsonl convert in.json --max-size lots", 2, "512MiB"],
  ["fsonl convert in.json --exclude-schema", 2, "--schema FILE"],
])("%s exits %i", ([line, status, text]) => {
  expect(sandbox({ "in.json": "{}" }).sh(line)).toMatchObject({
    status,
    stdout: "",
    stderr: expect.stringContaining(text),
  });
});

const RECORDS = times(300_000, (index) => `{"type":"e","n":${index}}\n`);

test("a reader that leaves early ends it quietly", () => {
  expect(sandbox({ "big.jsonl": RECORDS }).sh("fsonl convert big.jsonl | head -n 2")).toMatchObject(
    { status: 0, stdout: "@schema e(n: number)\ne(0)\n", stderr: "" },
  );
});

test("piped input is spooled to a file that never has a name", async () => {
  const box = sandbox();
  const child = box.start("convert", "-o", "out.fsonl");
  await new Promise((resolve) => child.stdin.write(RECORDS, resolve));
  expect(readdirSync(box.temporary)).toEqual([]);
  child.stdin.end();
  await once(child, "exit");
  expect(box.read("out.fsonl").endsWith("e(299999)\n")).toBe(true);
  expect(box.sh("TMPDIR=/no/such/folder fsonl convert", RECORDS).stderr).toContain("TMPDIR");
});

test("an interrupted conversion leaves nothing behind", async () => {
  const box = sandbox();
  const child = box.start("convert", "-f", "ndjson", "-o", "out.fsonl");
  child.stdin.write('{"n":1}\n{"n":2}\n');
  await expect.poll(box.list, { timeout: 60_000 }).toHaveLength(1);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  expect(box.list()).toEqual([]);
});

test("what was gzipped twice is refused as such", () => {
  const { status, stderr } = sandbox().sh("fsonl convert -f ndjson", gzipSync(gzipSync("1\n")));
  expect(status).toBe(1);
  expect(stderr).toMatch(/encoding_error.*compressed with gzip.*gzip -dc/s);
});

test("gzip may have several members and padding, but no other data after it", () => {
  const member = gzipSync("1\n");
  const convert = (...parts) =>
    sandbox().sh("fsonl convert -f ndjson -t ndjson", Buffer.concat([member, member, ...parts]));
  expect(convert(Buffer.alloc(600))).toMatchObject({ status: 0, stdout: "1\n1\n" });
  for (const rest of ["2\n", "\0\0 2\n"]) {
    expect(convert(Buffer.from(rest))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("other data besides gzip"),
    });
  }
});

test.for([
  ["yaml", times(60_000, (index) => `k${index}: &a [1, 2]\n`)],
  ["toml", times(600_000, (index) => `[k${index}]\n`)],
])("%s that would fill a small heap is refused by name", ([format, text]) => {
  const { status, stderr } = sandbox().sh(
    `NODE_OPTIONS=--max-old-space-size=64 fsonl convert -f ${format}`,
    text,
  );
  expect({ status, stderr }).toEqual({
    status: 1,
    stderr: expect.stringMatching(/^error\[limit_error\].*heap limit/),
  });
});

test("turning the optimiser off and on again draws no word from the engine", () => {
  const text = "x".repeat(30_000);
  const box = sandbox({ "a.yaml": `- &a ${text}\n${"- *a\n".repeat(99)}` });
  const { stdout, ...rest } = box.sh("fsonl convert a.yaml --to ndjson --quiet");
  expect(rest).toMatchObject({ status: 0, stderr: "" });
  expect(stdout === `"${text}"\n`.repeat(100)).toBe(true);
});
