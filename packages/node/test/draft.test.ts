import { readFileSync } from "node:fs";
import { convert, fsonl } from "@fsonl/convert";
import { findFormat } from "@fsonl/formats";
import { expect, test, vi } from "vitest";
import { sandbox, times } from "../../../apps/cli/test/sandbox.ts";
import { convertFile, migrate } from "../dist/index.js";

// Entries are written on a layout that is guessed from the first 2 MiB. Without files there is no such draft.
const USUAL = times(
  30_000,
  (n) => `{"type":"a","n":${n},"s":"${"x".repeat(60)}"${n % 3 ? "" : ',"o":1'}}\n`,
);

async function withoutDraft(text) {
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
)("after %s late in a file, the output is the same", async ([, late]) => {
  const text = `{"type":"a","n":0,"s":"","a-b":1}\n${USUAL}${late}${USUAL}${late}`;
  const box = sandbox({ "a.jsonl": text });
  const expected = await withoutDraft(text);
  for (const jobs of [1, 2]) {
    await convertFile(box.path("a.jsonl"), box.path("out.fsonl"), { jobs });
    expect(readFileSync(box.path("out.fsonl"), "utf8") === expected).toBe(true);
  }
  const { files } = await migrate([box.path("a.jsonl")]);
  expect(files).toMatchObject([{ verified: true, records: text.trim().split(/\n+/).length }]);
});

test("a temporary folder that is missing only costs time", async () => {
  const box = sandbox({ "a.jsonl": USUAL.repeat(4) });
  vi.stubEnv("TMPDIR", box.path("none"));
  await convertFile(box.path("a.jsonl"), box.path("out.fsonl")).finally(vi.unstubAllEnvs);
  expect(
    readFileSync(box.path("out.fsonl"), "utf8") === (await withoutDraft(USUAL.repeat(4))),
  ).toBe(true);
});
