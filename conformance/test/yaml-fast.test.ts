import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { FsonlError } from "@fsonl/core";
import { Codec, Flow } from "@fsonl/engine/internal";
import { expect, test } from "vitest";
import { convertText } from "../../packages/convert/dist/convert.js";
import { createFormat } from "../../packages/yaml/src/codec.ts";
import { LibraryReader } from "../../packages/yaml/src/library/library-reader.ts";
import { suiteFolder } from "../runner/suites.ts";
import { yamlTexts } from "./yaml-documents.ts";
import { Texts } from "./yaml-fast-documents.ts";

const SEED = Number(process.env.FSONL_SEED ?? 1);
const RUNS = Number(process.env.FSONL_RUNS ?? 3000);

/** A target that writes the shape and the model's own text, so that nothing hides a difference. */
const model = (comments: boolean) =>
  Codec.define({
    name: "model",
    comments,
    *write(data) {
      yield new TextEncoder().encode(`${data.shape}\n`);
      yield* Flow.map(data.blocks(false), ({ bytes }) => bytes);
    },
    read: undefined,
  });

const WITH_COMMENTS = [
  { keepsComments: true },
  { keepsComments: true, segmentSize: 1 },
  { keepsComments: true, options: { select: ".[]" } },
  { keepsComments: true, options: { head: 2 }, segmentSize: 40 },
];

/** The ways to read, which the texts take in turn. */
const VARIANTS = [
  {},
  { segmentSize: 1 },
  { options: { strict: true } },
  { options: { yamlVersion: "1.1" }, segmentSize: 40 },
  { options: { yamlVersion: "1.2", comments: false } },
  { segmentSize: 40 },
  { options: { select: ".[]" } },
  ...WITH_COMMENTS,
];

function outcome(text: string, setup, { options = {}, segmentSize, keepsComments = false }) {
  try {
    return convertText(
      text,
      createFormat({ ...setup, segmentSize }),
      model(keepsComments),
      options,
    );
  } catch (error) {
    if (!(error instanceof FsonlError)) throw error;
    return { error: { ...error, message: error.message } };
  }
}

/** Reads each text with and without the fast path, and gives the share that it took whole. */
function compare(texts: readonly string[], variants = VARIANTS): number {
  const differences = [];
  let accepted = 0;
  for (const [index, text] of texts.entries()) {
    const variant = variants[index % variants.length];
    let gaveWay = false;
    const loadLibrary = () => {
      gaveWay = true;
      return LibraryReader;
    };
    const fast = outcome(text, { loadLibrary }, variant);
    if (!gaveWay) accepted++;
    const library = outcome(text, { loadLibrary, skipsFast: true }, variant);
    if (!isDeepStrictEqual(fast, library)) differences.push({ text, variant, fast, library });
  }
  differences.sort((left, right) => left.text.length - right.text.length);
  expect(differences.slice(0, 3)).toEqual([]);
  return accepted / texts.length;
}

const times = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index));
const inEveryVariant = (texts: readonly string[]) =>
  texts.flatMap((text) => VARIANTS.map(() => text));

function compareDamaged(texts: readonly string[], count: number): number {
  const random = new Texts(SEED);
  return compare(times(count, (index) => random.damage(texts[index % texts.length])));
}

function filesIn(folder: string, pattern: RegExp): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => pattern.test(file))
    .sort()
    .map((file) => readFileSync(join(folder, file), "utf8"));
}

test("generated texts are read the same with and without the fast path", () => {
  const random = new Texts(SEED);
  const texts = times(RUNS, () => random.stream());
  expect(compare(texts)).toBeGreaterThan(0.5);
  expect(compareDamaged(texts, RUNS * 2)).toBeGreaterThan(0.2);
});

test("comments and blank lines get the same places, and keep no text off the fast path", () => {
  const random = new Texts(SEED, 2);
  const texts = times(RUNS, () => random.stream());
  const share = compare(texts, WITH_COMMENTS);
  expect(share).toBeGreaterThan(0.5);
  const dropping = WITH_COMMENTS.map((each) => ({
    ...each,
    options: { ...each.options, comments: false },
  }));
  expect(compare(texts, dropping)).toBe(share);
  compare(
    texts.map((text) => random.damage(text)),
    WITH_COMMENTS,
  );
});

test("a commented document may be larger than the library's limit", () => {
  const member = (index: number) => `\n# ${"c".repeat(1000)}\nk${index}: 1 # d* \n`;
  const text = times(17_000, member).join("");
  const variant = { keepsComments: true, options: { select: ".k16999" } };
  expect(outcome(text, { loadLibrary: () => LibraryReader }, variant)).toMatchObject({
    text: `document\n/*{"above":[null," ${"c".repeat(1000)}"],"after":" d\\u002a "}*/1\n`,
  });
});

test("so are texts that use all of YAML", () => {
  expect(compare(yamlTexts(SEED, RUNS / 3))).toBeGreaterThan(0.02);
});

test("the fast path takes the lock file", () => {
  const text = readFileSync(new URL("../../pnpm-lock.yaml", import.meta.url), "utf8");
  expect(compare([text, text], [{}, { keepsComments: true }])).toBe(1);
});

test("escapes are read the same, at the edges of each length in UTF-8", () => {
  const hex = (code: number, width: number) => code.toString(16).padStart(width, "0");
  const quoted = (escapes: string[]) => escapes.map((text) => `- "a${text}b"\n`);
  const edges = [0x7ff, 0x800, 0xd7ff, 0xe000, 0xffff];
  const good = [
    ...Array.from('"\\bfnrt /0aevN_LP', (letter) => `\\${letter}`),
    ...times(256, (code) => `\\x${hex(code, 2)}`),
    ...edges.map((code) => `\\u${hex(code, 4).toUpperCase()}`),
    ...[...edges, 0x10000, 0x10ffff].map((code) => `\\U${hex(code, 8)}`),
    ...["\\ud800\\udc00", "\\udbff\\udfff"],
  ];
  expect(compare(quoted(good))).toBe(1);
  const halves = ["\\ud800", "\\udc00", "\\udc00\\ud800", "\\ud800\\n", "\\ud800\\ue000"];
  const bad = ["\\q", "\\é", "\\xg0", "\\u-123", "\\U00110000", "\\Uffffffff"];
  expect(compare([...quoted([...halves, ...bad]), '"\\u1\n'])).toBe(0);
});

test("wide and deep collections are read the same", () => {
  const wide = times(5000, (index) => `k${index}: 1\n`).join("");
  const nested = (depth: number) => `${"- ".repeat(depth)}no\n`;
  expect(compare([wide, nested(128)])).toBe(1);
  expect(compare([`${wide}"k4321": 2\n`, nested(129), nested(300)])).toBe(0);
});

test("what the fast path took counts towards the budget of aliases", () => {
  // The source allows 90 MB, which exceeds the least budget only if the first item counts.
  const first = `- ${"é".repeat(800_000)}\n`;
  const text = `${first}- &a ${"x".repeat(100_000)}\n- [${"*a,\n ".repeat(2000)}]\n`;
  expect(outcome(text, { loadLibrary: () => LibraryReader }, {})).toMatchObject({
    error: { kind: "limit_error", line: 907 },
  });
  compare([text]);
});

const suite = suiteFolder("yaml");
const samples = suiteFolder("../samples");

test.runIf(suite)("the public suite is read the same, whole and damaged", () => {
  const texts = filesIn(suite, /in\.yaml$/);
  expect(compare(inEveryVariant(texts))).toBeGreaterThan(0.15);
  expect(compareDamaged(texts, RUNS)).toBeGreaterThan(0.08);
});

test.runIf(samples)("so are the samples beside it", () => {
  const texts = filesIn(samples, /\.ya?ml$/);
  expect(compare(inEveryVariant(texts))).toBeGreaterThan(0.3);
  expect(compareDamaged(texts, RUNS / 60)).toBeGreaterThan(0.1);
});
