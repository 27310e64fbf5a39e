import { describe, expect, test } from "vitest";
import { fromFsonl, toFsonl } from "../src/index.ts";

const lines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join("");
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** The FSONL for the records, which must come back exactly. */
function encode(records, options) {
  const source = typeof records === "string" ? records : lines(records);
  const { text } = toFsonl(source, options);
  expect(fromFsonl(text, { nonFinite: "keep" })).toEqual({ text: source, losses: [] });
  return text;
}

describe("the tag", () => {
  test.for([
    ["`type`, before any other", (i) => ({ event: "e", type: `t${i}` }), "type"],
    ["a telling key", (i) => ({ at: i, Action: ["run", "pass"][i % 2] }), "Action"],
    ["not a telling key with free text", (i) => ({ reason: `it failed on try ${i % 2}` }), null],
    ["not a telling key with many values", (i) => ({ event: `e${i}` }), null],
    [
      "a key that tells the other keys",
      (i) => (i % 2 ? { phase: "fit", loss: 1, rate: 2 } : { phase: "test", score: 1 }),
      "phase",
    ],
    ["not any key with few values", (i) => ({ colour: ["red", "blue"][i % 2], size: i }), null],
    ["not a rare `type`", (i) => ({ kind: "k", ...(i === 0 && { type: "t" }) }), "kind"],
  ])("is %s", ([, make, tag]) => {
    const note = /^@schema .* \/\/ @fsonl (.*)/.exec(encode(times(200, make)))?.[1] ?? "{}";
    expect({ tag: "type", ...JSON.parse(note) }.tag).toBe(tag);
  });

  test("is chosen from the first 1,000 records, while types come from all", () => {
    const text = encode([
      ...times(1000, (i) => ({ n: i })),
      ...times(3000, () => ({ n: null, event: "late" })),
    ]);
    expect(text).toContain("@schema record(n: number | null, --event?: string)");
  });

  test("is found under any spelling", () => {
    expect(encode('{"caf\\u00e9":"x","n":1}\n', { tag: "café" })).toContain("\nx(1)\n");
  });
});

test("names are readable, and those that fit already keep theirs", () => {
  const text = encode([
    { type: "a.b", "a-b": 1, a_b: 2, "@timestamp": 3, Größe: 4, "2xx": 5, 名: 6 },
    { type: 7 },
  ]);
  expect(text).toContain(
    "@schema a_b(a_b_2: number, a_b: number, timestamp: number, Grosse: number, _2xx: number, key: number)",
  );
  expect(text).toContain("@schema record(type_: number)");
});

test("only the entries that depart have notes", () => {
  const usual = { type: "e", a: 1, b: 2 };
  expect(
    encode(`${lines([{ type: "e", b: 2, a: 1 }, usual, usual])}{"type":"e","a":NaN,"b":2}\n`),
  ).toBe(`@schema e(a: number | string, b: number)
e(1, 2) // @fsonl {"order":["type","b","a"]}
e(1, 2)
e(1, 2)
e("NaN", 2) // @fsonl {"numbers":["/a"]}
`);
});

test("optional keys that never meet still get one order", () => {
  const text = encode([
    { type: "e", a: 1, d: 1 },
    { type: "e", c: 1, d: 1 },
    { type: "e", a: 1, b: 1 },
    { type: "e", b: 1, c: 1 },
  ]);
  expect(text).not.toContain("//");
});

test.for([
  [[[], []], "any[]"],
  [[[1], ["s", null]], "(string | number | null)[]"],
  [[{}, { a: [{ b: true }] }, null], "{ a?: { b: bool }[] } | null"],
  [[{ "a b": 1 }], "any"],
  [times(100, (i) => ({ [`user${i}`]: i })), "any"],
])("the type is the tightest plain one (%#)", ([values, type]) => {
  expect(encode(values.map((v) => ({ type: "e", v }))).split("\n")[0]).toBe(
    `@schema e(v: ${type})`,
  );
});

test("records past the caps are carried whole", () => {
  const manyTypes = encode(times(1002, (i) => ({ type: `t${i}` })));
  expect(manyTypes.match(/^@schema t/gm)).toHaveLength(1000);
  expect(manyTypes).toContain('\nt999()\nvalue({"type":"t1000"})\n');
  const manyKeys = encode([...times(1002, (i) => ({ [`k${i}`]: 1 })), { k0: 2 }]);
  expect(manyKeys).toContain(
    '\nrecord(k999=1)\nvalue({"k1000":1})\nvalue({"k1001":1})\nrecord(k0=2)\n',
  );
});

test("a record nested to the limit comes back", () => {
  expect(
    encode(`{"a":${"[".repeat(255)}NaN${"]".repeat(255)}}\n${"[".repeat(256)}${"]".repeat(256)}\n`),
  ).toContain("any[]");
});

describe("a given schema", () => {
  const schema = "mv(src: string, *rest: string[], --force: bool = false)\nrecord(n: number)";

  test("is used, with notes where reading would add to a record", () => {
    const records = [
      { type: "mv", src: "a", rest: ["b", "c"], force: true },
      { type: "mv", src: "a" },
      { n: 1 },
    ];
    expect(encode(records, { schema }).split("\n").slice(2)).toEqual([
      'mv("a", "b", "c", force=true)',
      'mv("a") // @fsonl {"order":["type","src"]}',
      'record(1) // @fsonl {"order":["n"]}',
      "",
    ]);
  });

  test("without notes takes its tag from the options", () => {
    expect(encode([{ op: "record", n: 1 }], { schema, tag: "op" })).toMatch(
      /"tag":"op".*\nrecord\(1\)\n$/s,
    );
    expect(encode([{ n: 1 }], { schema, tag: false })).toMatch(/\nrecord\(1\)\n$/);
  });

  test.for([
    ['{"type":"mv","src":1}', 20, "`src` must be a string"],
    ['{"type":"mv","src":"a","forse":true}', 24, "no parameter for the key"],
    ['{"type":"mv"}', 1, "lacks the key"],
    ['{"type":"mv","src":"a","src":"b"}', 24, "is repeated"],
    ['{"type":"cp"}', 9, "no type for the tag"],
    ['{"n":NaN}', 6, "must be a number"],
    ["[1]", 1, "must be an object"],
  ])("refuses %s", ([line, column, reason]) => {
    const source = `{"n":1}\n${line}\n`;
    expect(() => toFsonl(source, { schema })).toThrow(
      expect.objectContaining({
        kind: "bind_error",
        line: 2,
        column,
        reason: expect.stringContaining(reason),
        hint: expect.stringContaining("`skipInvalid`"),
      }),
    );
    expect(toFsonl(source, { schema, skipInvalid: true }).losses).toMatchObject([
      { code: "line-skipped", count: 1, line: 2 },
    ]);
  });
});

describe("FSONL that someone has edited", () => {
  const decode = (text) => fromFsonl(text, { nonFinite: "keep" }).text;

  test("keeps an argument that the order note does not know", () => {
    expect(
      decode('@schema e(a: number, --b?: number)\ne(1, b=2) // @fsonl {"order":["a","type"]}\n'),
    ).toBe('{"a":1,"type":"e","b":2}\n');
  });

  test("keeps a value that is no longer what its note says", () => {
    expect(
      decode(
        '@schema e(a: any, b: any)\ne("fine", 1) // @fsonl {"numbers":["/a","/b","/gone/0"]}\n',
      ),
    ).toBe('{"type":"e","a":"fine","b":1}\n');
  });

  test.for([
    ['// @fsonl {"v":4}', "version 4", "upgrade"],
    ['@schema e() // @fsonl {"v":4,"new":1}', "version 4", "upgrade"],
    ['// @fsonl {"v":1', "damaged", "restore"],
    ['@schema e(a: any) // @fsonl {"key":{}}', "cannot have `key`", "did you mean `keys`?"],
    [
      '@schema e(ab: any) // @fsonl {"keys":{"abc":"x"}}',
      "no parameter `abc`",
      "did you mean `ab`?",
    ],
    ['@schema e() // @fsonl {"whole":true}', "one positional parameter", "restore"],
  ])("is refused with %s, even when bad lines are skipped", ([line, reason, hint]) => {
    expect(() => fromFsonl(`\n${line}\n`, { skipInvalid: true })).toThrow(
      expect.objectContaining({
        kind: "note_error",
        line: 2,
        reason: expect.stringContaining(reason),
        hint: expect.stringContaining(hint),
      }),
    );
  });
});
