import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fromFsonl, toFsonl } from "@fsonl/ndjson";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { jsonLines } from "../../packages/ndjson/test/lines.ts";
import { convertThrough, fsonl, lossCodes } from "../runner/run.ts";

const KEEP = { nonFinite: "keep" };
const RUNS = {
  seed: Number(process.env.FSONL_SEED ?? 20),
  numRuns: Number(process.env.FSONL_RUNS ?? 600),
};
const linesOf = (text) => text.split("\n").slice(0, -1);
const textOf = (lines) => lines.map((line) => `${line}\n`).join("");

/** The lines of a list as FSONL, each entry with the record that it stands for. */
function written(compact, options) {
  const records = linesOf(compact);
  const { text } = toFsonl(compact, options);
  const lines = linesOf(text).map((line) => ({
    line,
    record: line.startsWith("@") ? [] : [records.shift()],
  }));
  return { text, lines };
}

const cut = (lines) => textOf(lines.map(({ line }) => line));
const left = (lines) => textOf(lines.flatMap(({ record }) => record));

const pieces = fc
  .tuple(
    jsonLines,
    fc.record({ tag: fc.constantFrom(undefined, false, "a", "b"), named: fc.boolean() }),
  )
  .chain(([{ compact }, options]) => {
    const { text, lines } = written(compact, options);
    const piece = fc.oneof(fc.subarray(lines), fc.shuffledSubarray(lines));
    return fc.record({ text: fc.constant(text), piece });
  });

test("any lines of a list, in any order, give the right records or say that they may not", () => {
  const outcomes = { right: 0, said: 0 };
  fc.assert(
    fc.property(pieces, ({ piece }) => {
      const { text, losses, notices } = fromFsonl(cut(piece), KEEP);
      const isSilent = losses.length + notices.length === 0;
      if (isSilent) expect(text).toBe(left(piece));
      outcomes[isSilent ? "right" : "said"]++;
    }),
    RUNS,
  );
  expect(Math.min(outcomes.right, outcomes.said)).toBeGreaterThan(RUNS.numRuns / 10);
});

test("with the whole file as the schema, they give the right records without a word", () => {
  fc.assert(
    fc.property(pieces, ({ text, piece }) => {
      const result = fromFsonl(cut(piece), { ...KEEP, schema: text, strict: true });
      expect([result.text, result.notices]).toEqual([left(piece), []]);
    }),
    RUNS,
  );
});

const SAMPLES = join(process.env.FSONL_SUITES ?? "", "../samples/jsonl");
const samples = process.env.FSONL_SUITES && existsSync(SAMPLES) ? readdirSync(SAMPLES) : [];

test.for(samples)("%s gives the records that are left by grep, and by sort", async (name) => {
  const source = readFileSync(join(SAMPLES, name));
  const compact = await convertThrough(source, ["ndjson", "ndjson"], ["--non-finite", "keep"]);
  const { lines } = written(compact);
  const typeOf = ({ line }) => /\w+(?=\()/.exec(line)[0];
  const sorted = lines.toSorted((a, b) => Buffer.compare(Buffer.from(a.line), Buffer.from(b.line)));
  const grepped = [...new Set(lines.map(typeOf))].map((type) =>
    lines.filter((each) => typeOf(each) === type),
  );
  for (const piece of [sorted, ...grepped]) {
    expect(fromFsonl(cut(piece), { ...KEEP, strict: true }).text).toBe(left(piece));
  }
});

describe("a type that is declared in two ways", () => {
  const FIRST = "@schema pay(from: string, to: string)\n@schema tick(n: number)\n";
  const SECOND = '@schema pay(to: string, from: string)\npay("ann", "bob")\n';
  // So many that the kernel takes those in the middle.
  const TICKS = "tick(1)\n".repeat(30_000);

  test.for([
    ["nothing", "", ["ambiguous-directive"]],
    ["entries of another type", TICKS, ["ambiguous-directive"]],
    ["one of its own among them", `${TICKS}pay("a", "b")\n${TICKS}`, []],
  ])("with %s in between", async ([, between, losses]) => {
    const { stderr } = await fsonl(["convert"], FIRST + between + SECOND);
    expect(lossCodes(stderr)).toEqual(losses);
  });

  test("gets no advice that would settle on one of them", async () => {
    for (const args of [["check"], ["convert", "--strict"]]) {
      const { status, stderr } = await fsonl(args, FIRST + SECOND);
      expect([status, stderr]).toEqual([1, expect.stringContaining("start again from them")]);
      expect(stderr).not.toMatch(/-o FILE|only a warning/);
    }
  });
});

describe("check", () => {
  const PARTS = [
    '// @fsonl {"v":1,"shape":"document"}',
    '// @fsonl {"v":1,"shape":"documents"}',
    '// @fsonl {"v":2,"shape":"document","layout":"flat"}\n@schema set(*path: (string | number)[], --value: any)',
    '// @fsonl {"v":1,"tag":"op"}',
    '// @fsonl {"v":9}',
    "@schema a(x: number)",
    '@schema b(--y?: string) // @fsonl {"v":3,"tag":"event"}',
    '@schema c(x: any) // @fsonl {"list":true}',
    '@schema value(value: any) // @fsonl {"whole":true}',
    "@schema broken(x: int)",
    "a(1)",
    'a("one")',
    'a(1) // @fsonl {"ordre":[]}',
    'b(y="z")',
    "c([1])",
    "value(1)",
    "record(n=1)",
    'set("k", value=1)',
    'set("k", "deeper", value=1)',
    "a(1",
    '// why // @fsonl {"above":"/x"}',
    '// @fsonl {"comment":7}',
    "",
  ];

  test("passes a file exactly when convert reads it and guesses at no entry", async () => {
    const outcomes = [0, 0];
    await fc.assert(
      fc.asyncProperty(fc.shuffledSubarray(PARTS, { maxLength: 5 }), async (lines) => {
        const text = textOf(lines);
        const converted = await fsonl(["convert", "--from", "fsonl"], text);
        const checked = await fsonl(["check", "--json"], text);
        const errors = JSON.parse(checked.stdout);
        // Only a list may repeat a directive, or have one late.
        const isLate = ({ message }) => /already declared|after its first entry/.test(message);
        fc.pre(converted.status === 1 || !errors.some(isLate));
        const guesses = lossCodes(converted.stderr).includes("unbound-entry");
        expect(checked.status).toBe(guesses ? 1 : converted.status);
        outcomes[checked.status]++;
      }),
      RUNS,
    );
    expect(Math.min(...outcomes)).toBeGreaterThan(RUNS.numRuns / 10);
  });
});
