import { expect, test } from "vitest";
import { mergeSchemas } from "../src/index.ts";

test("types are widened, and keys that a shard lacks become optional", () => {
  const merged = mergeSchemas([
    "@schema e(a: number, o: { p: bool })\n@schema only(x: any)\n",
    "",
    "@schema e(a: null, o: { q: bool }, b: string)\n",
  ]);
  expect(merged).toBe(
    "@schema e(a: number | null, o: { p?: bool, q?: bool }, --b?: string)\n@schema only(x: any)\n",
  );
});

test("keys and tags are matched by what they are, not by the names they were given", () => {
  const merged = mergeSchemas([
    '// @fsonl {"v":1}\n@schema a_b(k_1: number) // @fsonl {"is":"a.b","keys":{"k_1":"k-1"}}\n',
    "@schema a_b(k_1: string)\n",
  ]);
  expect(merged).toBe(
    '@schema a_b_2(k_1: number) // @fsonl {"is":"a.b","keys":{"k_1":"k-1"}}\n@schema a_b(k_1: string)\n',
  );
});

test("a declaration on which the shards agree stays as it is", () => {
  const schema = "@schema e(*rest: string[], --k: number = 1.50)\n";
  expect(mergeSchemas([schema, schema])).toBe(schema);
});

test("a shard without tagged records takes the others' spelling of the tag", () => {
  const untagged = '// @fsonl {"v":1,"tag":"é"}\n@schema record() // @fsonl {"is":null}\n';
  expect(mergeSchemas([untagged, '// @fsonl {"v":1,"tag":"\\u00e9"}\n@schema a()\n'])).toContain(
    '"tag":"\\u00e9"',
  );
});

test("different tags are refused", () => {
  expect(() =>
    mergeSchemas(['// @fsonl {"v":1,"tag":"op"}\n@schema a()\n', "@schema a()\n"]),
  ).toThrow(
    expect.objectContaining({
      kind: "schema_error",
      reason: 'schema 1 has the tag "op", but schema 2 has the tag "type"',
      hint: expect.stringContaining("--tag"),
    }),
  );
});
