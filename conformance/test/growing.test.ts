import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { convert, fsonl as format, mergeSchemas } from "@fsonl/convert";
import { fromFsonl, format as ndjson, toFsonl } from "@fsonl/ndjson";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { jsonLines } from "../../packages/ndjson/test/lines.ts";
import { convertThrough, fsonl } from "../runner/run.ts";

const KEEP = { nonFinite: "keep", strict: true };
const linesOf = (text) => text.match(/.*\n/g) ?? [];
const directivesOf = (text) => text.match(/^@.*\n/gm) ?? [];
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

async function streamed(chunks, options = {}) {
  const output = [];
  const all = { from: ndjson, to: format, stream: true, ...options };
  for await (const chunk of convert(chunks.values(), all)) output.push(chunk);
  return Buffer.concat(output).toString();
}

async function expectExact(text, records) {
  expect(fromFsonl(text, KEEP).text).toBe(records);
  expect((await fsonl(["check"], text)).stderr).toBe("Checked 1 file: no errors\n");
}

test("any records come back exactly, however they arrive, and the grown schema then holds them", async () => {
  const options = fc.record({ tag: fc.constantFrom(undefined, false, "a"), named: fc.boolean() });
  await fc.assert(
    fc.asyncProperty(jsonLines, jsonLines, options, async (first, second, given) => {
      const records = first.compact + second.compact;
      const text = await streamed([...first.compact.split(/(?<=\n)/), second.compact], given);
      await expectExact(text, records);
      for (const schema of [text, mergeSchemas([text, text])]) {
        await expectExact(toFsonl(records, { schema }).text, records);
      }
      const start = toFsonl(first.compact, given).text;
      await expectExact(await streamed([records], { schema: start }), records);
    }),
    { seed: 22, numRuns: 400 },
  );
});

test("a log settles on a few types, and on the order that its keys have", async () => {
  const record = (n) =>
    n === 0 ? '{"a":1,"c":1}\n' : n === 1 ? '{"a":1,"b":1}\n' : '{"a":1,"b":1,"c":1}\n';
  const text = await streamed(times(500, record));
  expect(directivesOf(text).length).toBeLessThanOrEqual(3);
  expect(linesOf(text).at(-1)).toMatch(/^record_\d\(1, b=1, c=1\)\n/);
});

test.for([
  ["keys", (n) => `{"k${n}":1}\n`, 101],
  ["tags", (n) => `{"type":"t${n}"}\n`, 1001],
])("endless new %s end in a type that takes anything", async ([, record, most]) => {
  const records = times(3000, record);
  const text = await streamed(records);
  expect(directivesOf(text)).toHaveLength(most);
  expect(linesOf(text).at(-1)).toBe(`value(${record(2999).trim()})\n`);
  await expectExact(text, records.join(""));
});

const SAMPLES = join(process.env.FSONL_SUITES ?? "", "../samples/jsonl");
const samples = process.env.FSONL_SUITES && existsSync(SAMPLES) ? readdirSync(SAMPLES) : [];

test.for(samples)(
  "%s comes back when streamed by the line, and appended in four parts",
  async (name) => {
    const keep = ["--non-finite", "keep"];
    const source = readFileSync(join(SAMPLES, name), "utf8");
    const records = await convertThrough(source, ["ndjson", "ndjson"], keep);
    const lines = source.split(/(?<=\n)/);
    await expectExact(await streamed(lines), records);

    const folder = mkdtempSync(join(tmpdir(), "fsonl-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const log = join(folder, "log.fsonl");
    while (lines.length > 0) {
      const part = lines.splice(0, Math.ceil(linesOf(records).length / 4)).join("");
      expect((await fsonl(["convert", "-f", "ndjson", "--append", "-o", log], part)).status).toBe(
        0,
      );
    }
    await expectExact(readFileSync(log, "utf8"), records);
  },
);
