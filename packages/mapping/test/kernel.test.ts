import { isUtf8 } from "node:buffer";
import { LineReader } from "@fsonl/core/internal";
import { Pipeline, Records, runStage } from "@fsonl/engine/internal";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { planList } from "../src/infer/plan.ts";
import { StatsStage } from "../src/infer/stats-stage.ts";
import { Mapping } from "../src/mapping.ts";
import { DecodeStage } from "../src/read/decode-stage.ts";
import { loadKernel } from "../src/wasm/kernel.ts";
import { EncodeStage } from "../src/write/encode-stage.ts";

// Each stage is run twice, with the kernel and without. Texts are Latin-1, so that they can hold any byte.
vi.mock("../src/wasm/kernel.ts", { spy: true });
afterEach(() => vi.restoreAllMocks());

const TAG = '"type"';
const LINES_IN_A_BLOCK = 2000;

const utf8 = (text) => Buffer.from(text).toString("latin1");
const mappingOf = (stats, tag) =>
  new Mapping({ tag, shape: "list" }, planList(stats, tag, {}).types);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** All that a stage gives and says. */
function outcome(makeStage, lines, options) {
  const { context } = new Pipeline({ skipInvalid: true, ...options });
  const skipped = [];
  context.report.onSkip = (line) => skipped.push(line);
  const blocks = times(Math.ceil(lines.length / LINES_IN_A_BLOCK), (index) => {
    const part = lines.slice(index * LINES_IN_A_BLOCK, (index + 1) * LINES_IN_A_BLOCK);
    const bytes = new Uint8Array(Buffer.from(`${part.join("\n")}\n`, "latin1"));
    return { bytes, form: "source", count: 0 };
  });
  const stage = makeStage(context);
  const output = Array.from(runStage(stage, blocks), ({ bytes, form, count }) => ({
    text: Buffer.from(bytes).toString("latin1"),
    form,
    count,
  }));
  return { output, skipped, losses: context.report.losses, stats: stage.stats?.() };
}

function both(makeStage, lines, options = {}) {
  const quick = outcome(makeStage, lines, options);
  // A program that is remembered needs the kernel too.
  const general = withoutKernel(() => outcome(makeStage, lines, options));
  expect(quick.skipped).toEqual(general.skipped);
  expect(quick).toEqual(general);
  return { ...quick, lines: quick.output.flatMap(({ text }) => text.split("\n").slice(0, -1)) };
}

function withoutKernel(work) {
  vi.mocked(loadKernel).mockReturnValue(undefined);
  try {
    return work();
  } finally {
    vi.mocked(loadKernel).mockReset();
  }
}

/** Infers, writes and reads. `spoil` makes more lines of some, for each stage that has not seen them. */
function allStages(lines, { tag = TAG, spoil = (same) => same } = {}) {
  const { stats } = both((context) => new StatsStage(tag, context), lines);
  const mapping = mappingOf(stats, tag);
  const written = both((context) => new EncodeStage(mapping, false, context), lines);
  const top = utf8(mapping.toString()).trimEnd().split("\n");
  const spoiled = spoil(lines);
  both((context) => new StatsStage(tag, context), spoiled);
  both((context) => new EncodeStage(mapping, false, context), spoiled);
  both((context) => new EncodeStage(mapping, true, context), spoiled);
  return both((context) => new DecodeStage(context), [...top, ...spoil(written.lines)]);
}

const USUAL = times(3000, (n) =>
  utf8(
    [
      `{"type":"a","n":${n},"s":"é\\n\\u00e9 ${"x".repeat(n % 90)}"${n % 3 ? "" : ',"o":-1.5e-3'}}`,
      `{"at": 1, "type": "b c", "in": {"k": [1, "a b", {"t": true}], "z": ${n % 7 ? "null" : "{}"}}}\r`,
      `{"free":{"a-${n}":[[],{"x":false}]},"a-b":0}`,
      `[${n},"o"]`,
    ][n % 4],
  ),
);

test("the kernel takes nearly all usual lines, in each stage", () => {
  const lines = times(8, () => USUAL).flat();
  const { stats } = outcome((context) => new StatsStage(TAG, context), lines);
  const mapping = mappingOf(stats, TAG);
  const { output } = outcome((context) => new EncodeStage(mapping, false, context), lines);
  const entries = (mapping.toString() + output.map(({ text }) => text).join("")).split("\n");
  const { each } = Records.prototype;
  let general = 0;
  vi.spyOn(Records.prototype, "each").mockImplementation(function (block, at, ...rest) {
    general -= at.lines;
    each.call(this, block, at, ...rest);
    general += at.lines;
  });
  outcome((context) => new StatsStage(TAG, context), lines);
  outcome((context) => new EncodeStage(mapping, true, context), lines);
  expect(general).toBeLessThan(lines.length / 4);
  const advance = vi.spyOn(LineReader.prototype, "advance");
  outcome((context) => new DecodeStage(context), entries);
  expect(advance.mock.calls.length).toBeLessThan(lines.length / 4);
});

test("usual lines come back", () => {
  const compact = USUAL.map((line) => line.replace(/(?<=[:,]) |\r/g, ""));
  expect(allStages(USUAL).lines).toEqual(compact);
});

test.for(
  Object.entries({
    "a wider type": '{"type":"a","n":null,"s":[]}',
    "a number that FSONL lacks": '{"type":"a","n":NaN,"s":"","o":1e999}',
    "a long number": `{"type":"a","n":${"9".repeat(400)}.0,"s":""}`,
    "a new type": '{"type":"b","n":1}',
    "a tag that begins like another": '{"type":"a ","n":1,"s":""}',
    "a tag that is no string": '{"type":1,"a-b":0}',
    "a new key": '{"type":"a","first":1,"n":1,"s":"","last":1}',
    "a missing key": '{"type":"a","n":1}',
    "a repeated key": '{"type":"a","n":1,"s":"","n":2}',
    "a repeated nested key": '{"at":1,"type":"b c","in":{"k":[],"z":null,"k":[]}}',
    "another order": '{"s":"","type":"a","n":1}',
    "no key": "{}",
    "no value": "",
    "two values": '{"type":"a","n":1,"s":""} [1]',
    "more spaces": '{ "type" : "a" , "n" : 1 , "s" : "" }',
    "deep nesting": `{"free":${"[".repeat(200)}${"]".repeat(200)},"a-b":0}`,
    "too deep nesting": `{"free":${"[".repeat(300)}${"]".repeat(300)},"a-b":0}`,
    "a line longer than the kernel holds": `{"type":"a","n":1,"s":"${"x".repeat(2 ** 21)}"}`,
  }),
)("%s among usual lines makes no difference", ([, line]) => {
  const few = line.length > 1000;
  const lines = [
    ...USUAL,
    ...USUAL.flatMap((each, n) => (n % (few ? 2000 : 5) ? each : [each, line])),
  ];
  expect(allStages(lines).lines.length).toBeGreaterThanOrEqual(2 * USUAL.length);
});

test("every start of an escape or a character is judged alike, wherever it stands", () => {
  const seconds = times(256, (byte) => String.fromCharCode(byte)).filter((each) => each !== "\n");
  const firsts = seconds.filter((each) => /[^ -~]|\\/.test(each));
  const texts = firsts.flatMap((first) =>
    seconds.flatMap((second) =>
      (first >= "\xe0" || second === "u"
        ? ["", "\x80", "\x80\xbf", "\x80a", "0aF9", "0aG9"]
        : [""]
      ).map((tail) => first + second + tail),
    ),
  );
  // A block that is not UTF-8 never reaches the kernel, so those texts come last.
  const isText = (text) => Number(isUtf8(Buffer.from(text, "latin1")));
  const escapes = [
    "\\\\",
    '\\"',
    "\\\\\\",
    '\\\\"',
    "\\r",
    "\\b",
    "\\u00e9",
    "\\u00e",
    "\\x",
    "\\\t",
  ];
  texts.push(...escapes.flatMap((text) => times(131, () => text)));
  texts.sort((left, right) => isText(right) - isText(left));
  const lines = texts.flatMap((text, n) => [`["\\n${"x".repeat(n % 131)}${text}"]`, '[""]']);
  const mapping = Mapping.read('@schema v(value: any) // @fsonl {"whole":true}');
  const { skipped } = both((context) => new EncodeStage(mapping, true, context), lines);
  const strict = new TextDecoder("utf-8", { fatal: true });
  const isValid = (line) => {
    try {
      return JSON.parse(strict.decode(Buffer.from(line, "latin1"))).length === 1;
    } catch {
      return false;
    }
  };
  const invalid = lines.flatMap((line, index) => (isValid(line) ? [] : index + 1));
  expect([...new Set(skipped)]).toEqual(invalid);
});

test("entries that are longer than their records fit", () => {
  const mapping = Mapping.read(`@schema ${"n".repeat(5000)}() // @fsonl {"is":null}`);
  const lines = times(3000, () => "{}");
  const padded = [...times(70, () => `{${" ".repeat(2000)}}`), ...lines];
  expect(both((context) => new EncodeStage(mapping, true, context), padded).lines).toHaveLength(
    3070,
  );
});

test("a schema that is too large for the tables only costs time", () => {
  const wide = (n) => `{"type":"t${n % 40}",${times(900, (key) => `"k${key}":1`)}}`;
  expect(allStages(times(120, wide)).lines).toHaveLength(120);
});

test("defaults, variadics, datetimes, comments and later directives are left to the general code", () => {
  const top = [
    "@schema d(a: number, --b: number = 7, --c?: {x: number} | {y: string} | number[] | string[])",
    "@schema v(a: number, *b: number[])",
    '@schema t(at: string) // @fsonl {"dates":["/at"]}',
  ];
  const entries = [
    ...["d(1)", "d(1, b=2)", 'd(1, b=2, c={"y":""})', 'd(1, b=2, c=[""])', "d(1, c=[], b=2)"],
    ...["v(1)", "v(1, 2, 3)", 't("2031-10-06")', "// above", "d(1, b=2)", "d(1, b=2) // after"],
    ...["", "d(1, b=2)", "u(1)", 'd("1", b=2)', "d(1, b=2, b=2)", "d(1, b= 2)", "d(1, b=2,)"],
  ];
  const many = times(2000, () => entries).flat();
  const lines = [...top, ...many, "@schema d(other: string, --b: number)", ...many];
  for (const carriesComments of [true, false]) {
    const { skipped } = both((context) => new DecodeStage(context), lines, { carriesComments });
    expect(skipped.length).toBeGreaterThan(0);
  }
});

const KEYS = fc.constantFrom(
  "type",
  "a",
  "b",
  "ab",
  "a b",
  "é",
  "a_key_that_is_longer_than_a_vector",
);
const { record } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom("x", "y", "", 'é"\n', 0, -1.5, 1e21, true, false, null),
    fc.array(tie("value"), { maxLength: 3 }),
    tie("record"),
  ),
  record: fc.dictionary(KEYS, tie("value"), { maxKeys: 4 }),
}));
const EDITS = fc.array(
  fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom("", ...'"\\,:={}[]() \t\r0-.e\0\xc3', "null")),
  { minLength: 200, maxLength: 200 },
);

test("generated records, and any small mistake in them, make no difference", () => {
  const records = fc.array(record, { minLength: 1, maxLength: 12 });
  const spacing = fc.constantFrom("", " ");
  fc.assert(
    fc.property(records, spacing, fc.constantFrom(TAG, null), EDITS, (some, space, tag, edits) => {
      const texts = some.map((each) => utf8(JSON.stringify(each)).replace(/[:,]/g, `$&${space}`));
      const lines = times(Math.ceil(160_000 / texts.join("\n").length), () => texts).flat();
      const spoil = (good) => [
        ...good,
        ...edits.flatMap(([place, cut, text], index) => {
          const line = good[index % good.length];
          const at = place % (line.length + 1);
          return [line.slice(0, at) + text + line.slice(at + cut), line];
        }),
      ];
      allStages(lines, { tag, spoil });
    }),
    // Shrinking inputs of this size takes too long.
    { numRuns: 40, endOnFailure: true },
  );
});
