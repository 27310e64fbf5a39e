import { Readable } from "node:stream";
import { Schema } from "@fsonl/core";
import { expect, test } from "vitest";
import { convert, fsonl, inferSchema } from "../src/index.ts";

const BOTH = { from: fsonl, to: fsonl };

async function textOf(conversion) {
  const chunks = [];
  for await (const chunk of conversion) chunks.push(chunk);
  return Buffer.concat(chunks).toString();
}

test("losses are complete when the output is, and counted once however often the input is read", async () => {
  const conversion = convert(["// one\n", "a(1) // two\na(2)\n"], BOTH);
  const { losses } = conversion;
  expect(await textOf(conversion)).toContain("// one\na([1]) // two\na([2])\n");
  expect(losses).toMatchObject([{ code: "unbound-entry", count: 2, line: 2 }]);
});

test("strict makes a loss an error", async () => {
  await expect(textOf(convert("\na(1)\n", { ...BOTH, strict: true }))).rejects.toMatchObject({
    kind: "loss_error",
    line: 2,
    hint: expect.stringContaining("`schema`"),
  });
});

test("with a schema, output comes before the input has ended, and leaving closes the source", async () => {
  let isClosed = false;
  async function* endless() {
    try {
      for (;;) yield "a(1)\n";
    } finally {
      isClosed = true;
    }
  }
  for await (const chunk of convert(endless(), {
    ...BOTH,
    schema: "a(k: number)",
    excludeSchema: true,
  })) {
    expect(Buffer.from(chunk).toString()).toBe("a(1)\n");
    break;
  }
  await expect.poll(() => isClosed).toBe(true);
});

test("a source that changes between readings is an error, never wrong output", async () => {
  let readings = 0;
  const steady = () => {
    readings++;
    return "a(k=1)\n";
  };
  await textOf(convert(steady, BOTH));
  const changing = () => (--readings > 0 ? "a(k=1)\n" : "a(j=1)\n");
  await expect(textOf(convert(changing, BOTH))).rejects.toThrow("changed while it was being read");
});

test("inferSchema gives the directives alone", async () => {
  expect(await inferSchema('a(k=1)\na(k="s", j=[])\n', { from: fsonl })).toBe(
    "@schema a(k: string | number, --j?: any[])\n",
  );
});

test("a function that hands out a spent source is an error, never empty output", async () => {
  for (const spent of [Readable.from(["a(k=1)\n"]), ["a(k=1)\n"].values()]) {
    await expect(textOf(convert(() => spent, BOTH))).rejects.toThrow("afresh");
  }
});

test("a schema may be a Schema, and an encoding may have its name in Python", async () => {
  const options = { schema: Schema.fromString("a(k: string)"), encoding: "latin_1" };
  const source = Buffer.from('a("é")', "latin1");
  expect(await textOf(convert(source, { ...BOTH, ...options }))).toContain('\na("é")');
});

test.for([
  { indent: -1 },
  { name: "a b" },
  { nonFinite: "drop" },
  { maxSize: 0 },
  { tag: true },
  { strict: "no" },
  { encoding: "nope" },
  { schema: {} },
])("%o is a TypeError that names it", (options) => {
  expect(() => convert("", { ...BOTH, ...options })).toThrow(
    expect.objectContaining({
      name: "TypeError",
      message: expect.stringMatching(`^${Object.keys(options)} must be`),
    }),
  );
});
