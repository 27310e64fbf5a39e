import { readRecords } from "@fsonl/convert";
import fc from "fast-check";
import { expect, test } from "vitest";
import { format, parse, toFsonl, tsv } from "../src/index.ts";

function errorOf(text, options = {}) {
  try {
    parse(text, options);
  } catch (error) {
    return error;
  }
  throw new Error("it was read");
}

async function recordsOf(chunks, options = {}) {
  const source = (async function* () {
    yield* chunks;
  })();
  const records = [];
  for await (const record of readRecords(source, { from: format, ...options }))
    records.push(record);
  return records;
}

test.for([
  ["a;b\n1,5;2,5\n", [{ a: 1.5, b: 2.5 }]],
  ["a\tb\nx,y\t1\n", [{ a: "x,y", b: 1 }]],
  ["name\nx\ny;z\nw\n", [{ name: "x" }, { name: "y;z" }, { name: "w" }]],
  ["#id,n\n#1,2\n", [{ "#id": "#1", n: 2 }]],
  ["# note\n#id,n\nx,2\n", [{ "#id": "x", n: 2 }]],
  ["# x,y\n1,2\n", [{ "# x": 1, y: 2 }]],
  ["\n\na,b\n  \n1,2,,\n", [{ a: 1, b: 2 }]],
  ["a,b,\n1,2,3\n", [{ a: 1, b: 2, column_3: 3 }]],
  [",a\n0,x\n", [{ column_1: 0, a: "x" }]],
  ["a,a,a_2,,column_4\n1,2,3,4,5\n", [{ a: 1, a_3: 2, a_2: 3, column_4_2: 4, column_4: 5 }]],
  [
    '"a","b"\n"1","2"\n"3",4\n',
    [
      { a: "1", b: "2" },
      { a: "3", b: "4" },
    ],
  ],
  ['a,b\n"x" ,c:\\d\x01\n', [{ a: "x", b: "c:\\d\x01" }]],
  ["a,b,c,d,e\n-,5.,-01,1.5.2,1e+2\n", [{ a: "-", b: "5.", c: "-01", d: "1.5.2", e: 100 }]],
  ['a,b\n1,"x|y\nx|y\nx|y"\n', [{ a: 1, b: "x|y\nx|y\nx|y" }]],
  ["#note,\na,b\n1,2\n", [{ a: 1, b: 2 }]],
  ["", []],
])("%j is read with no options", ([text, value]) => expect(parse(text).value).toEqual(value));

test.for([
  ['a,b\n"3,5",x\n', { decimalComma: true }, [{ a: 3.5, b: "x" }]],
  ["a,b\n+1,tRUE\n", { types: "a=number,b=boolean" }, [{ a: 1, b: true }]],
  ['"a","b"\n"NA","1"\n', { nullAs: "NA" }, [{ a: null, b: 1 }]],
  [
    "#f00,red\n#0f0,green\nnone,x\n",
    { header: false },
    [
      ["#f00", "red"],
      ["#0f0", "green"],
      ["none", "x"],
    ],
  ],
  [
    "a.x,b,a.y,b.z\n[ 1 ],[1] [2],{,3\n",
    { unflatten: true },
    [{ a: { x: [1], y: "{" }, b: "[1] [2]", "b.z": 3 }],
  ],
  ["a,b.x\n1\n2,3\n", { unflatten: true }, [{ a: 1 }, { a: 2, b: { x: 3 } }]],
  ['a,b\n1,"open\n2,x\n', { skipInvalid: true }, [{ a: 2, b: "x" }]],
  ["a,b\n1,2\n3,4\n5,6,7\n", { head: 1 }, [{ a: 1, b: 2 }]],
])("%j is read with %j", ([text, options, value]) =>
  expect(parse(text, options).value).toEqual(value),
);

test.for([
  ["a;b\n1.200;3,5\n", "a=number"],
  ["a;b\n1,200;x\n", "decimalComma"],
  ["a\tb\n1,5\tx\n", "decimalComma"],
  ["1,2\n3,4\n", "header"],
  ["Name;Preis, EUR\nx;1,20\n", "';' fits as well"],
  ["#id,name\n#1,a\n#2,b\n3,c\n", "if line 1 is the header"],
  ["a;b\nx;1.200\ny;2.500\n", "b=string"],
  ["# x, y\na,b\n1,2\n", "headerLine"],
  ["a,b\n1,2\n,\n", "delimiters alone"],
  ["a,b\n1,2\nNA,3\n", "nullAs"],
])("%j gets a notice with %s", ([text, part]) =>
  expect(parse(text).notices).toEqual([expect.stringContaining(part)]),
);

test.for([
  ["Title\na;b\n1;2\n", {}, "format_error", 1, undefined, "headerLine"],
  ['"x"\t"y"\n"r1"\t1\t2\n"r2"\t3\t4\n', {}, "format_error", 1, undefined, "col.names=NA"],
  ['"x"\n"r1"\t1\n"r2"\t3\n', {}, "format_error", 1, undefined, "col.names=NA"],
  ["Title,\nname,n\nx,1\n", {}, "format_error", 1, undefined, "headerLine"],
  ["Date:,2031-01-02,\na,b,c\nx,1,2\n", {}, "format_error", 1, undefined, "headerLine"],
  ['a,b\r"x\ry",1\r2,"open\r3,4\r', {}, "syntax_error", 4, 3, "close it"],
  ['a,b\n1,"open\n2,"x"\n', {}, "syntax_error", 2, 3, "close it"],
  [`a,b\n1,"${"2,3\n".repeat(99)}`, { maxSize: 64 }, "syntax_error", 2, 3, "close it"],
  [`a,b\n1,${"2".repeat(99)}\n`, { maxSize: 64 }, "limit_error", 2, undefined, "maxSize"],
  ["a,b\n1,2\n3,4,5\n", {}, "syntax_error", 3, 5, "skipInvalid"],
  ["a;b\n1,200;2\n", { types: "a=number" }, "convert_error", 2, 1, "types"],
  ["price,b\n1,2\n", { types: "prise=number" }, "format_error", undefined, undefined, "`price`"],
])("%j with %j is refused", ([text, options, kind, line, column, advice]) => {
  const error = errorOf(text, options);
  expect([error.kind, error.line, error.column]).toEqual([kind, line, column]);
  expect(error.hint).toContain(advice);
});

test("bytes that are not UTF-8 are refused at their place", async () => {
  await expect(recordsOf([Buffer.from("a,b\n1,caf\xe9\n", "latin1")])).rejects.toMatchObject({
    line: 2,
    column: 6,
    hint: expect.stringContaining("encoding"),
  });
});

test("a late bad quote in TSV makes all quotes text", async () => {
  const text = `a\tb\n${'"x"\t1\n'.repeat(999)}"y\t2\n`;
  expect((await recordsOf([text], { from: tsv }))[0]).toEqual({ a: '"x"', b: 1 });
});

test("lines above the header become comments", () => {
  expect(toFsonl("Sales,,\n# net\na,b,c\n1,2,3\n", { headerLine: 3 }).text).toMatch(
    /^\/\/ Sales\n\/\/ net\n/,
  );
});

test("only the rows that are picked have losses", () => {
  const codes = (where) => parse("a,b\n1,2\n3\n4,5\n", { where }).losses.map(({ code }) => code);
  expect([codes(".a=1"), codes(".a=3")]).toEqual([[], ["short-row"]]);
});

test("any table comes back, however it is cut into chunks", async () => {
  const text = fc
    .string({ unit: fc.constantFrom(...'ab1 ,;"\\\n\r\t\x01é𝄞'), maxLength: 12 })
    .map((each) => `x${each}`);
  const rows = fc.array(fc.record({ s: fc.option(text), n: fc.integer(), t: text }), {
    minLength: 1,
  });
  const cell = (value) => (/[,"\r\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value);
  await fc.assert(
    fc.asyncProperty(
      rows,
      fc.constantFrom("\n", "\r\n", "\r"),
      fc.boolean(),
      fc.integer({ min: 1, max: 40 }),
      async (records, ending, isEnded, size) => {
        const lines = ["s,n,t", ...records.map(({ s, n, t }) => [cell(s), n, cell(t)].join())];
        const bytes = Buffer.from(lines.join(ending) + (isEnded ? ending : ""));
        const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
          bytes.subarray(index * size, (index + 1) * size),
        );
        expect(await recordsOf(chunks)).toEqual(records);
        // This option keeps rows from the fast path.
        expect(await recordsOf(chunks, { nullAs: "none" })).toEqual(records);
      },
    ),
    { numRuns: 300 },
  );
});

test("any text gives the same result or error, whole or byte by byte, and on either path", async () => {
  const body = fc.string({ unit: fc.constantFrom(...'a10.-,,,"\n\n\r é'), maxLength: 24 });
  await fc.assert(
    fc.asyncProperty(body, fc.boolean(), async (text, skipInvalid) => {
      const bytes = Buffer.from(`a,b\n${text}`);
      const outcome = (chunks, more = {}) =>
        recordsOf(chunks, { skipInvalid, ...more }).catch(({ kind, message }) => {
          expect(kind).toBeDefined();
          return message;
        });
      expect(await outcome(Array.from(bytes, (byte) => Uint8Array.of(byte)))).toEqual(
        await outcome([bytes], { nullAs: "none" }),
      );
    }),
    { numRuns: 3000 },
  );
});
