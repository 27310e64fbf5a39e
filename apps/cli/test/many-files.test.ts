import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { has, sandbox, times } from "./sandbox.ts";

const LOG = times(
  3000,
  (index) => `{"type":"e","n":${index}.0,"s":"\\u00e9${"x".repeat(index % 50)}","v":NaN}\n`,
);
const PACKERS = [
  ["gzip", "gz"],
  ["zstd", "zst"],
  ["xz", "xz"],
  ["bzip2", "bz2"],
].filter(([program]) => has(program, "its compression"));

describe.for(PACKERS)("%s", ([program, suffix]) => {
  const packed = () => {
    const box = sandbox({ "a.jsonl": LOG });
    box.sh(
      `mkdir in; cat <(head -n 9 a.jsonl | ${program}) <(tail -n +10 a.jsonl | ${program}) > in/a.jsonl.${suffix}`,
    );
    return box;
  };

  test("a tree goes there and back, and stays compressed", () => {
    const line = `fsonl migrate in --out-dir f && fsonl migrate f --to ndjson --out-dir b && ${program} -t f/a.fsonl.${suffix} && ${program} -dc b/a.jsonl.${suffix}`;
    expect(packed().sh(line)).toMatchObject({ status: 0, stdout: LOG });
  });

  test.for(["head -c -20", "cat - a.jsonl"])(
    "an archive spoiled by `%s` fails, and leaves no output",
    (spoil) => {
      const box = packed();
      const { status, stderr } = box.sh(
        `${spoil} < in/* > bad.jsonl.${suffix}; fsonl migrate bad.*`,
      );
      expect([status, stderr]).toEqual([
        1,
        expect.stringMatching(/^error\[encoding_error\].*\n --> bad\.jsonl.*-dc/s),
      ]);
      expect(box.list()).toEqual(["a.jsonl", `bad.jsonl.${suffix}`, `in/a.jsonl.${suffix}`]);
    },
  );

  test("a full disk fails the file, and leaves no output", () => {
    const box = packed();
    const { status, stderr } = box.sh("trap '' XFSZ; ulimit -f 1; fsonl migrate in");
    expect([status, stderr]).toEqual([1, expect.stringContaining("file too large")]);
    expect(box.list()).toEqual(["a.jsonl", `in/a.jsonl.${suffix}`]);
  });
});

test.for([
  ["is missing", "", "`zstd` is needed for the output, but is not installed"],
  ["fails", "/bin/cat; echo no room >&2; exit 1", "`zstd` failed: no room"],
  ["leaves early", "exit 0", "`zstd` failed"],
  ["is killed", "kill -9 $$", "SIGKILL"],
])("a program that %s is named, and nothing is written", ([, script, message]) => {
  const box = sandbox({
    "a.jsonl": LOG.repeat(5),
    ...(script && { "bin/zstd": `#!/bin/sh\n${script}\n` }),
  });
  const { status, stderr } = box.sh(
    'chmod -f +x bin/*; own=$(command -v fsonl); PATH=$PWD/bin "$own" convert a.jsonl -o a.fsonl.zst',
  );
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  expect(box.list().filter((name) => !name.startsWith("bin"))).toEqual(["a.jsonl"]);
});

test("a file whose values had losses is written, listed, not called verified, and skipped next time", () => {
  const box = sandbox({ "c/a.yaml": "a: null\nb: 1e+3\n", "c/b.yaml": "# note\nb: 1.0e+3\n" });
  const run = () => box.sh("fsonl migrate c --from yaml --to toml --yaml-version 1.2 --report -");
  const { status, stdout, stderr } = run();
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/null-omitted.*Migrated 2 files.*1 file had losses/s),
  ]);
  expect(JSON.parse(stdout)).toMatchObject({
    totals: { migrated: 2, unverified: 1 },
    files: [{ verified: false, losses: [{ code: "null-omitted" }] }, { verified: true }],
  });
  expect(JSON.parse(run().stdout).totals).toMatchObject({ skipped: 2, failed: 0 });
  box.write("c/b.yaml", "# another note\nb: 1.0e+3\n");
  expect(run()).toMatchObject({ status: 1, stderr: expect.stringContaining("--force") });
});

test("threads change nothing where files with the same types were joined, or comments cross blocks", () => {
  const part = (directive, entry) =>
    `@schema e(${directive})\n${times(70_000, (index) => `${index % 9000 ? "" : "\n// c\n"}e(${entry(index)})\n`)}`;
  const box = sandbox({
    "a.fsonl":
      part("a: number, b: number", (n) => `${n}, 1`) +
      part("b: number, a: number", (n) => `2, ${n}`),
  });
  box.write("a.fsonl", box.read("a.fsonl").repeat(2));
  for (const flags of ["-t ndjson -q", "-t fsonl"]) {
    expect(
      box.sh(`cmp <(fsonl convert a.fsonl ${flags} -j 1) <(fsonl convert a.fsonl ${flags} -j 3)`)
        .status,
    ).toBe(0);
  }
  expect(box.sh("fsonl convert a.fsonl -q -j 3 | tail -n 1").stdout).toBe(
    '{"type":"e","b":2,"a":69999}\n',
  );
});

test("more inputs than descriptors can be joined", () => {
  const box = sandbox(
    Object.fromEntries(
      Array.from({ length: 200 }, (_, n) => [`${1000 + n}.jsonl`, `{"n":${n}}\n`]),
    ),
  );
  expect(box.sh("ulimit -n 64; fsonl convert *.jsonl | fsonl convert").stdout).toBe(
    times(200, (n) => `{"n":${n}}\n`),
  );
});

test("fmt takes a folder, and touches only its FSONL", () => {
  const box = sandbox({ "d/e/a.fsonl": "a( 1 )\n", "d/b.json": "{ }" });
  expect(box.sh("fsonl fmt d && cat d/e/a.fsonl d/b.json").stdout).toBe("a(1)\n{ }");
});

test("a flag that has no effect gets a note", () => {
  expect(sandbox().sh("fsonl convert -t json --null-as x", "a: 1\n")).toMatchObject({
    status: 0,
    stderr: "note: <stdin>: --null-as has no effect from YAML to JSON\n",
  });
});

test("a warning comes while the input is still open", async () => {
  const child = sandbox().start("convert", "-f", "ndjson", "-t", "ndjson");
  child.stdin.write("NaN\nNaN\n");
  expect(String(await once(child.stderr, "data"))).toContain("warning[non-finite]");
  child.stdin.end();
  expect(await once(child, "exit")).toEqual([0, null]);
});

test.runIf(has("script", "the note on a terminal"))(
  "on a terminal, waiting for the end of a pipe is said",
  () => {
    const box = sandbox();
    const feed = "(echo { }; until grep -q waiting said; do sleep 0.1; done)";
    expect(
      box.sh(`TERM=xterm timeout 60 script -qefc '${feed} | fsonl convert' said`).stdout,
    ).toMatch(/waiting for the end.*--schema/);
  },
);

test.for(["gz", "zst", "xz", "bz2"])("a .%s file of no bytes was cut off", (suffix) => {
  const box = sandbox({ [`a.jsonl.${suffix}`]: "" });
  for (const command of ["migrate", "convert", "check"]) {
    expect(box.sh(`fsonl ${command} a.jsonl.${suffix}`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("cut off"),
    });
  }
  expect(box.list()).toEqual([`a.jsonl.${suffix}`]);
});

test.for(["--name conn --named", "--tag k", "--flat"])("appending keeps %s", (flags) => {
  const [one, two] = ['{"k":"a","n":1}\n', '{"k":"b","n":2}\n'];
  const box = sandbox({ "one.jsonl": one, "two.jsonl": two, "both.jsonl": one + two });
  box.sh(`fsonl convert one.jsonl -o all.fsonl ${flags}`);
  expect(box.sh("fsonl convert all.fsonl two.jsonl -o all.fsonl").stderr).toBe("");
  expect(box.read("all.fsonl")).toBe(box.sh(`fsonl convert both.jsonl ${flags}`).stdout);
});

test("appending says that defaults are not kept", () => {
  const box = sandbox({
    "a.fsonl": "@schema a(--n: number = 1)\na()\n",
    "b.jsonl": '{"type":"a","n":2}\n',
  });
  expect(box.sh("fsonl convert a.fsonl b.jsonl -o a.fsonl").stderr).toContain("--schema");
});

test.for([
  [
    "a skipped line is warned of",
    "echo {}; echo bad; echo {}",
    "-f ndjson --skip-invalid",
    "line-skipped",
  ],
  ["under a schema the first record is written", `echo '{"type":"a"}'`, "--schema a.fsonl", "^a()"],
])("%s while the pipe is still open", ([, lines, flags, sign]) => {
  const box = sandbox({ "a.fsonl": "@schema a()\n", said: "" });
  const feed = `(${lines}; timeout 60 sh -c 'until grep -q "${sign}" said; do sleep 0.1; done')`;
  expect(box.sh(`${feed} | fsonl convert ${flags} >>said 2>&1`).status).toBe(0);
  expect(box.read("said").match(new RegExp(sign, "gm"))).toHaveLength(1);
});
