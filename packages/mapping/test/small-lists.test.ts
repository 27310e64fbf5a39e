import { Context, Data, Task } from "@fsonl/engine/internal";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { plan } from "../src/write/write.ts";

const bytesOf = (text) => new Uint8Array(Buffer.from(text));
const textOf = (bytes) => bytes && Buffer.from(bytes).toString();
const linesOf = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join("");

/** One that has met no list yet. */
async function freshWriter() {
  vi.resetModules();
  const { writeSmallList } = await import("../src/small-lists.ts");
  return (text) => writeSmallList(bytesOf(text));
}

function byStages(text) {
  const data = Data.hold("list", bytesOf(text), "source");
  const { write, schema, types } = Task.runSync(plan(data, new Context({})));
  const output = Array.from(write(), ({ bytes }) => textOf(bytes)).join("");
  return { output, schema: schema(), types: types() };
}

/** Gives how many of the lists it took. */
async function compareWithStages(texts) {
  const write = await freshWriter();
  let taken = 0;
  for (const text of texts) {
    const list = write(text);
    if (!list) continue;
    taken++;
    const { bytes, schema, types, records } = list;
    expect(textOf(list.readBack(bytes)), text).toBe(text);
    expect({ output: textOf(bytes), schema, types }, text).toEqual(byStages(text));
    expect(records).toBe(text.split("\n").length - 1);
  }
  return taken;
}

const of = fc.constantFrom;
const scalar = of("a", 'é"\n', 0, -1.5, true, null);
const some = (members, requiredKeys = []) => fc.record(members, { requiredKeys });
const nested = fc.oneof(scalar, fc.array(scalar, { maxLength: 2 }), some({ x: scalar, y: scalar }));

const FAMILIES = {
  "optional keys": some({ type: of("a", "b", "c d"), p: scalar, q: scalar, "r-s": scalar }, [
    "type",
  ]),
  "nested values": some({ type: of("a"), in: nested, list: fc.array(nested, { maxLength: 2 }) }),
  "keys that never meet": fc.oneof(
    ...["p", "q", "r"].map((key) =>
      some({ type: of("a"), [key]: scalar, z: of(1) }, ["type", key]),
    ),
  ),
  "a tag by another name": some({ n: scalar, event: of("in", "out") }, ["event"]),
  "rivals for the tag": some({
    action: of("x"),
    kind: of("k", "l", "not a label!  "),
    type: of("t", 1),
  }),
  "a tag with many values": some({ op: fc.nat(17).map((n) => `v${n}`) }, ["op"]),
  "no tag": some({ p: scalar, q: scalar }, ["p", "q"]),
  "a key that tells shapes apart": fc.oneof(
    some({ form: of("circle"), radius_of_the_circle: of(1) }, ["form", "radius_of_the_circle"]),
    some({ form: of("box"), width_of_the_box: of(1) }, ["form", "width_of_the_box"]),
  ),
  "records that are no objects": fc.oneof(some({ type: of("a") }), nested),
};

test.for(Object.entries(FAMILIES))("gives what the stages give: %s", async ([, record]) => {
  const list = fc.oneof(
    fc.array(record, { minLength: 1, maxLength: 5 }),
    fc.array(record, { minLength: 30, maxLength: 80 }),
  );
  const texts = fc.sample(list, { numRuns: 400, seed: 1 }).map(linesOf);
  expect(await compareWithStages(texts)).toBeGreaterThan(50);
});

test("an earlier list leaves no trace in a later one", async () => {
  const write = await freshWriter();
  const wide = '{"type":"a","n":1,"o":[{"x":null}]}\n{"type":"b"}\n{"type":"a","n":"s"}\n';
  expect(write(wide)).toBeUndefined();
  expect(textOf(write('{"type":"a","n":2.0,"o":[]}\n').bytes)).toBe(
    "@schema a(n: number, o: any[])\na(2.0, [])\n",
  );
});

test("a list that it cannot take does not keep it from taking later ones", async () => {
  const write = await freshWriter();
  const [usual, odd] = ['{"type":"a","o":{"k":1}}\n', '{"type":"a","o":{"k-2":1}}\n'];
  expect([usual, odd, usual].map((text) => write(text)?.records)).toEqual([
    undefined,
    undefined,
    1,
  ]);
});

test.for([
  ["a bad line", '{"type":"a","n":1}\n{"type":"a","n":\n'],
  ["a repeated key", '{"type":"a","n":1,"n":2}\n'],
  ["a number that needs a note", '{"type":"a","n":NaN}\n'],
  ["keys in two orders", '{"type":"a","n":1}\n{"n":1,"type":"a"}\n'],
  ["an object whose keys are no names", '{"type":"a","n":{"a-b":1}}\n'],
  ["a last line that is cut off in a string", '{"type":"a","n":1}\n{"type":"a'],
  ["no last line break", '{"type":"a","n":1}'],
])("leaves %s to the stages, however often it comes", async ([, text]) => {
  const write = await freshWriter();
  expect([write(text), write(text), write(text)]).toEqual([undefined, undefined, undefined]);
});
