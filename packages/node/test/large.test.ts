import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { convert, fsonl } from "@fsonl/convert";
import { findFormat } from "@fsonl/formats";
import { expect, onTestFinished, test, vi } from "vitest";
import { sandbox, times } from "../../../apps/cli/test/sandbox.ts";
import { convertFile, migrate } from "../dist/index.js";

const USUAL = times(
  30_000,
  (n) => `{"type":"a","n":${n},"s":"${"x".repeat(60)}"${n % 3 ? "" : ',"o":1'}}\n`,
);

async function inMemory(text) {
  const conversion = convert(text, { from: await findFormat("ndjson").load(), to: fsonl });
  return new Response(conversion.toReadableStream()).text();
}

test.for(
  Object.entries({
    "nothing new": "",
    "a wider type": '{"type":"a","n":null,"s":NaN}\n',
    "a new type": '{"type":"b","n":1}\n',
    "a new key": '{"type":"a","first":1,"n":1,"s":"","last":1}\n',
    "a missing key": '{"type":"a","n":1}\n',
    "a repeated key": '{"type":"a","n":1,"s":"","n":2}\n',
    "another order, once": '{"s":"","type":"a","n":1}\n',
    "another order, mostly": times(70_000, () => '{"s":"","n":1,"type":"a"}\n'),
    "no object": "[1]\n\n\n7\n",
    "no tag": '{"n":1}\n',
    "a name that another key had": '{"type":"a","n":1,"s":"","a_b":1}\n',
  }),
)("after %s late in a file, threads and migrating give the same output", async ([, late]) => {
  const text = `{"type":"a","n":0,"s":"","a-b":1}\n${USUAL}${late}${USUAL}${late}`;
  const box = sandbox({ "a.jsonl": text });
  const expected = await inMemory(text);
  for (const jobs of [1, 2]) {
    const { stdout, work } = box.watchThreads(`fsonl convert a.jsonl --jobs ${jobs}`);
    expect(work.includes("block"), "whether another thread worked").toBe(jobs > 1);
    expect(stdout === expected).toBe(true);
  }
  const { files } = await migrate([box.path("a.jsonl")]);
  expect(files).toMatchObject([{ verified: true, records: text.trim().split(/\n+/).length }]);
});

test.for(["is there", "is missing"])(
  "a compressed file converts and migrates if the temporary folder %s",
  async (state) => {
    const box = sandbox({ "a.jsonl.gz": gzipSync(USUAL.repeat(4)) });
    const expected = await inMemory(USUAL.repeat(4));
    vi.stubEnv("TMPDIR", state === "is there" ? box.temporary : box.path("none"));
    onTestFinished(() => vi.unstubAllEnvs());
    await convertFile(box.path("a.jsonl.gz"), box.path("out.fsonl"));
    expect(box.read("out.fsonl") === expected).toBe(true);
    const { files } = await migrate([box.path("a.jsonl.gz")]);
    expect(files).toMatchObject([{ verified: true, records: 120_000 }]);
    expect(String(gunzipSync(readFileSync(box.path("a.fsonl.gz")))) === expected).toBe(true);
    expect(readdirSync(box.temporary)).toEqual([]);
  },
);

test("a compressed file converts if the disk fills up under its unpacked copy", async () => {
  const box = sandbox({ "a.jsonl.gz": gzipSync(USUAL.repeat(4)) });
  const { stdout, stderr } = box.sh("ulimit -f 6000; fsonl convert a.jsonl.gz --to fsonl");
  expect(stderr).toBe("");
  expect(stdout === (await inMemory(USUAL.repeat(4)))).toBe(true);
});

test.for([
  ["WebAssembly is off", "NODE_OPTIONS=--jitless"],
  ["address space is short", "ulimit -v 4000000;"],
])("where %s, the output is the same", async ([, setting]) => {
  const box = sandbox({ "a.jsonl": USUAL });
  const { status } = box.sh(
    `${setting} bash -c "fsonl convert a.jsonl -o a.fsonl && fsonl convert a.fsonl -o b.jsonl"`,
  );
  expect(status).toBe(0);
  expect(box.read("a.fsonl") === (await inMemory(USUAL))).toBe(true);
  expect(box.read("b.jsonl") === USUAL).toBe(true);
});

test("what is remembered from one small file does not show in the next", async () => {
  const kinds = [
    (n) => `{"type":"a","n":${n},"s":"x"}`,
    (n) => `{"type":"a","s":"x","n":${n}}`,
    (n) => `{"type":"a","n":"${n}","s":null}`,
    (n) => `{"type":"a","n":${n}${n % 2 ? ',"s":"x"' : ""}}`,
    (n) => `{"type":"${"ab"[n % 2]}","n":${n},"s":"x"}`,
    (n) => `{"type":"a","n":${n},"s":{"${n < 199 ? "k" : "l"}":1}}`,
    (n) => `{"kind":"a","n":${n},"s":"x"}`,
    (n) => `{"n":${n},"type":"a","s":"x"}`,
  ];
  const texts = kinds.map((make) => times(200, (n) => `${make(n)}\n`));
  const box = sandbox();
  const alone = texts.map((text) => box.sh("fsonl convert --from ndjson --to fsonl", text).stdout);
  for (let n = 0; n < 40; n++) box.write(`in/${n}.jsonl`, texts[n % texts.length]);
  expect(box.sh("fsonl migrate in --jobs 1").status).toBe(0);
  for (let n = 0; n < 40; n++) expect(box.read(`in/${n}.fsonl`)).toBe(alone[n % texts.length]);
});
