import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, stringify, toFsonl } from "../src/index.ts";

const CELLS = [
  "",
  '""',
  "1",
  '"1"',
  "007",
  "1.5",
  "1.500",
  '"1,5"',
  "1e+5",
  "1e+999",
  "true",
  "NA",
  "x y",
  '"a\nb"',
  `${"9".repeat(400)}.5`,
];

/** Enough rows that the last ones come in a later block. */
const MANY = 25_000;

function outcome(run) {
  try {
    return run();
  } catch (error) {
    if (!error.reason) throw error;
    return error.reason;
  }
}

test("the schema from a table's columns is the one from all its records", () => {
  const row = fc.array(fc.constantFrom(...CELLS), { minLength: 1, maxLength: 3, size: "max" });
  const header = fc.constantFrom("a,b", '"a","b"', "a,b,", "a,type", "a,b,c");
  fc.assert(
    fc.property(header, fc.array(row, { maxLength: 4 }), (names, rows) => {
      const text = `${[names, ...rows].join("\n")}\n`;
      const schema = (options) =>
        toFsonl(text, { skipInvalid: true, ...options }).text.split("\n")[0];
      expect(outcome(() => schema({}))).toBe(outcome(() => schema({ head: 100 })));
    }),
    { numRuns: 1500 },
  );
});

test.for(["12", "1.5", "true", "word"])("one late cell counts among many of %s", (usual) => {
  for (const cell of CELLS) {
    const table = (count) => `a,b\n${`${usual},1000\n`.repeat(count)}${cell},1000\n${usual},1\n`;
    const [long, short] = [MANY, 1].map((count) => toFsonl(table(count)).text.split("\n"));
    expect([long[0], ...long.slice(-4)]).toEqual(short);
  }
});

test("a late bad row has its line, and late empty rows are passed over", () => {
  const rows = `a,b\n1,\n,1\n${"1000,2000\n".repeat(MANY)}`;
  expect(() => parse(`${rows}1,2,3\n`)).toThrow(expect.objectContaining({ line: MANY + 4 }));
  expect(parse(`${rows},\n,\n`).value).toHaveLength(MANY + 2);
});

test.for([
  [{ a: "1", b: 2, c: 3 }, "a,b,c", "1,2,3"],
  [{ a: "x", b: { c: 1 } }, "a,b", 'x,"{""c"":1}"'],
])("a late record %j counts in writing", ([late, header, row]) => {
  const lines = stringify([
    ...Array(MANY).fill({ a: "some text to fill the blocks", b: 2 }),
    late,
  ]).text.split("\n");
  expect([lines[0], lines.at(-2)]).toEqual([header, row]);
});

test("rows that grow too large for the kernel as JSON become the same entries", () => {
  const rows = Array.from({ length: MANY }, (_, index) => `${index}, ${index % 2}`);
  const { text } = toFsonl(`${"a".repeat(200)},b\n${rows.join("\n").replaceAll(" ", "")}\n`);
  expect(text.split("\n").slice(1, -1)).toEqual(rows.map((row) => `record(${row})`));
});
