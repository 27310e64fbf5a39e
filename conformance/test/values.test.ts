import { inspect } from "node:util";
import { convert, Datetime, fsonl, readRecords, writeRecords } from "@fsonl/convert";
import * as core from "@fsonl/core";
import * as json from "@fsonl/json";
import * as toml from "@fsonl/toml";
import { expect, test } from "vitest";

const textOf = (conversion) => new Response(conversion.toReadableStream()).text();
const codes = ({ losses }) => losses.map(({ code, path }) => `${code} ${path}`);

test("values keep large numbers and the text of datetimes, both ways", () => {
  const text = "id = 9007199254740993\nat = 2031-10-06T08:00:00.123456+02:00\nrate = -inf\n";
  const { value, losses } = toml.parse(text);
  expect([value, losses]).toEqual([
    {
      id: 9007199254740993n,
      at: new Datetime("2031-10-06T08:00:00.123456+02:00"),
      rate: -Infinity,
    },
    [],
  ]);
  expect([`${value.at}`, JSON.stringify(value.at), value.at.toDate().toISOString()]).toEqual([
    value.at.text,
    `"${value.at.text}"`,
    "2031-10-06T06:00:00.123Z",
  ]);
  expect(toml.stringify(value)).toEqual({ text, losses: [] });
  expect(toml.stringify({ at: new Date(0), no: undefined }).text).toBe(
    "at = 1970-01-01T00:00:00.000Z\n",
  );
});

test.for([
  ["[0.1, 2.50, 1e21, 0.30000000000000004, 0e999, 100000000000000000000.0]", []],
  ['{"a":0.10000000000000000555}', ["number-rounded .a"]],
  ["[1e999]", ["number-rounded .[0]"]],
  ["[1e-999]", ["number-rounded .[0]"]],
  ['{"a":1,"a":2}', ["duplicate-key .a"]],
  ['{"o":{"b":1,"2":2}}', ["keys-reordered .o"]],
  ['{"2":1,"b":2,"__proto__":3}', []],
])("parsing %s reports %j", ([text, losses]) => {
  expect(codes(json.parse(text))).toEqual(losses);
});

test.for([
  [{ a: [new Map()] }, ".a[0]", "Map"],
  [[undefined], ".[0]", "undefined"],
  [{ at: new Date(Number.NaN) }, ".at", "invalid"],
])("%o cannot be written", ([value, path, reason]) => {
  expect(() => json.stringify(value)).toThrow(
    expect.objectContaining({
      kind: "serialize_error",
      path,
      reason: expect.stringContaining(reason),
    }),
  );
});

test("records go through FSONL with their notes, also from a source that comes slowly", async () => {
  const records = [{ "@id": 1n << 60n, event: "a.b" }, { "@id": Number.NaN, event: "a.b" }, ["x"]];
  async function* slowly() {
    yield* records;
  }
  const text = await textOf(writeRecords(slowly(), { to: fsonl }));
  const back = [];
  for await (const record of readRecords(text, { from: fsonl })) back.push(record);
  expect(back).toEqual(records);
});

test("a web stream gives the error of its conversion", async () => {
  await expect(textOf(convert("[1,", { from: json.format, to: fsonl }))).rejects.toMatchObject({
    kind: "syntax_error",
  });
});

test("a double beyond 2^53 is written as a float, and not as an integer that it is not", () => {
  const value = { a: 2 ** 60, b: -6e19 };
  expect(toml.parse(toml.stringify(value, { strict: true }).text).value).toEqual(value);
});

test("negative zero keeps its sign where a format has integers", () => {
  expect(toml.stringify({ a: -0 }).text).toBe("a = -0.0\n");
  expect(toml.parse(toml.stringify({ a: -0 }).text).value.a).toBe(-0);
});

test("a clone of a datetime is a datetime, and a table that looks like one is a table", () => {
  const { value } = toml.parse("at = 2031-10-06\n");
  expect(toml.stringify(structuredClone(value)).text).toBe("at = 2031-10-06\n");
  expect(inspect(value.at)).toBe("Datetime { text: '2031-10-06', kind: 'date' }");
  const table = { at: { text: "2031-10-06", kind: "date" } };
  expect(toml.stringify(table).text).toBe('[at]\ntext = "2031-10-06"\nkind = "date"\n');
});

test("`toJSON` and `process.env` are taken as JSON takes them", () => {
  const url = new URL("https://example.com/a");
  const nested = { url, key: { toJSON: (key) => key }, gone: { toJSON() {} } };
  for (const value of [url, nested, { toJSON: () => [1] }, process.env]) {
    expect(JSON.parse(json.stringify(value).text)).toEqual(JSON.parse(JSON.stringify(value)));
  }
  const schema = core.Schema.fromString("get(url: string)");
  expect(core.stringify({ type: "get", url }, { schema })).toContain(
    'get("https://example.com/a")',
  );
});

test("a cycle is refused in its first round, with its path", () => {
  let visits = 0;
  const a = {
    get large() {
      return ++visits;
    },
    list: [],
  };
  a.list.push({ back: a });
  for (const write of [json.stringify, core.stringify]) {
    visits = 0;
    expect(() => write({ type: "t", a })).toThrow(
      expect.objectContaining({
        kind: "serialize_error",
        path: ".a.list[0].back",
        reason: "the value at .a contains itself, at .a.list[0].back",
        hint: expect.stringContaining("leave out"),
      }),
    );
    expect(visits).toBe(1);
  }
  const shared = [1];
  expect(json.stringify({ a: shared, b: shared }, { indent: 0 }).text).toBe('{"a":[1],"b":[1]}\n');
});
