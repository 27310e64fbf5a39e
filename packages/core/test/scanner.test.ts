import fc from "fast-check";
import { expect, test } from "vitest";
import { Dialect, SpanError, Tape, Utf8 } from "../src/internal.ts";
import { mutated } from "./mutations.ts";

const RFC_8259 = Dialect.Overflow | Dialect.CarriageReturns | Dialect.LineFeeds;
const PIECES = [
  ...'{}[],:"\\ \t\r\n/-+.eE019\x00\x1f\x7fé',
  "\\u",
  "\\ud83c",
  "true",
  "nul",
  "NaN",
  "1e999",
  "/**/",
];

function scan(bytes, dialect = RFC_8259) {
  const tape = new Tape(dialect);
  tape.load(Uint8Array.of(...bytes, 0));
  try {
    return tape.skipGap(tape.scan(tape.skipGap(0))) === bytes.length ? tape : undefined;
  } catch (error) {
    if (error instanceof SpanError) return undefined;
    throw error;
  }
}

function isJson(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

const json = fc
  .tuple(fc.jsonValue({ stringUnit: "binary" }), fc.nat(2))
  .map(([value, indent]) => JSON.stringify(value, null, indent));

test("it accepts what JSON.parse accepts, and nothing else", () => {
  const soup = fc
    .array(fc.constantFrom(...PIECES), { maxLength: 8 })
    .map((pieces) => pieces.join(""));
  fc.assert(
    fc.property(fc.oneof(json, mutated(json, PIECES), soup), (text) => {
      expect(scan(Buffer.from(text)) !== undefined).toBe(isJson(text));
    }),
    { seed: 1, numRuns: 20_000 },
  );
});

test("its tokens build the value that JSON.parse builds", () => {
  const asNumbers = (_, value) => (typeof value === "bigint" ? Number(value) : value);
  fc.assert(
    fc.property(json, (text) => {
      expect(JSON.stringify(scan(Buffer.from(text)).value(0), asNumbers)).toBe(
        JSON.stringify(JSON.parse(text)),
      );
    }),
    { seed: 2, numRuns: 1000 },
  );
});

test("it takes exactly the UTF-8 that a strict decoder takes, at every alignment", () => {
  const edges = fc.constantFrom(
    0x41,
    0x7f,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbf,
    0xc0,
    0xc1,
    0xc2,
    0xdc,
    0xe0,
    0xed,
    0xef,
    0xf0,
    0xf4,
    0xf5,
    0xff,
  );
  fc.assert(
    fc.property(fc.array(edges, { maxLength: 6 }), (content) => {
      expect(scan([0x22, ...content, 0x22]) !== undefined).toBe(
        Utf8.tryDecode(Uint8Array.from(content)) !== undefined,
      );
    }),
    { seed: 3, numRuns: 10_000 },
  );
});

test.for([
  ["[NaN, Infinity, -Infinity]", Dialect.NonFinite],
  ["[1e999]", Dialect.Overflow],
  [`[${"9".repeat(400)}.0]`, Dialect.Overflow],
  ['[@"2031-10-06"]', Dialect.Datetimes],
  ['[1, /* c */ {"a": 2,},]', Dialect.Comments],
])("%s needs its extension", ([text, dialect]) => {
  expect(scan(Buffer.from(text), Dialect.Fsonl)).toBeUndefined();
  expect(scan(Buffer.from(text), dialect)).toBeDefined();
});

test.for(["[,]", "[1,,]", '{"a":}', "{,}", '{"a",}', '{"a":]', "[1,}"])(
  "trailing commas do not excuse %s",
  (text) => {
    expect(scan(Buffer.from(text), Dialect.Comments)).toBeUndefined();
  },
);
