import fc from "fast-check";
import { expect, test } from "vitest";
import { Dialect, Layouts, SpanError, scanValue, Tape } from "../src/internal.ts";
import { mutated } from "./mutations.ts";

const DIALECT = Dialect.Overflow | Dialect.NonFinite | Dialect.Datetimes | Dialect.CarriageReturns;

function scan(text, layouts) {
  const tape = new Tape(DIALECT);
  tape.load(Buffer.from(`${text}\n`));
  try {
    const end = layouts ? layouts.scan(tape, 0) : scanValue(tape, 0);
    const { loose, specials } = tape;
    return { tape, result: { end, loose, specials, tokens: tape.tokens.slice(0, tape.length) } };
  } catch (error) {
    if (!(error instanceof SpanError)) throw error;
    return { tape, result: { reason: error.reason, span: error.span } };
  }
}

const keysOf = (tape) => Array.from(tape.children(0), (key) => tape.text(key)).join();

const gap = fc.constantFrom("", "", "", "", " ");
const member = fc
  .tuple(
    fc.constantFrom('"a"', '"b"', '"\\u0061"'),
    gap,
    fc.constantFrom(...'1 -2.5 1e3 1e999 NaN null "s" @"2031-10-06" [1,2] {"a":{}}'.split(" ")),
    gap,
  )
  .map(([key, before, value, after]) => `${key}:${before}${value}${after}`);
const record = fc.array(member, { maxLength: 3 }).map((members) => `{${members}}`);

test("whatever came before, a record gives the scanner's own tokens or fault", () => {
  const lines = fc.array(fc.oneof(record, record, mutated(record, [...'{}[],:"@ \r0.e'])), {
    minLength: 40,
    maxLength: 80,
  });
  fc.assert(
    fc.property(lines, (texts) => {
      const layouts = new Layouts();
      const keys = new Map();
      for (const text of texts) {
        const { tape, result } = scan(text, layouts);
        expect(result, text).toEqual(scan(text).result);
        const layout = tape.layoutOf(0);
        if (!layout) continue;
        expect(keysOf(tape)).toBe(keys.get(layout) ?? keysOf(tape));
        keys.set(layout, keysOf(tape));
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("a layout is known the second time, also when it has more keys than the tape has room", () => {
  const layouts = new Layouts();
  const wide = (value) => JSON.stringify({ ...Array(50).fill(value) });
  expect(scan(wide(1), layouts).tape.layoutOf(0)).toBeUndefined();
  const { tape, result } = scan(wide("other"), layouts);
  expect(tape.layoutOf(0)).toBeDefined();
  expect(result).toEqual(scan(wide("other")).result);
});

test("the nesting limit counts the record itself", () => {
  const layouts = new Layouts();
  const nested = (depth) => `{"a":${"[".repeat(depth)}${"]".repeat(depth)}}`;
  scan(nested(1), layouts);
  expect(scan(nested(255), layouts).tape.layoutOf(0)).toBeDefined();
  expect(scan(nested(256), layouts).result.reason).toContain("256");
});
