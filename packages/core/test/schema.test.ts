import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { defineSchema, Schema } from "../src/index.ts";
import { errorOf } from "./errors.ts";

test("schema text may leave out @schema, and prints in the standard style", () => {
  const schema = Schema.fromString(
    '// c\na( x:(string|null)[] ,--k?:any={"a":[1.50,2]})\n@schema b()',
  );
  expect(String(schema)).toBe(
    '@schema a(x: (string | null)[], --k: any = {"a": [1.50, 2]})\n@schema b()\n',
  );
  expect([schema.typeNames(), schema.has("a"), schema.has("toString"), schema.get("c")]).toEqual([
    ["a", "b"],
    true,
    false,
    undefined,
  ]);
});

test("add takes all of its declarations or none", () => {
  const schema = Schema.fromString("a()");
  expect(errorOf(() => schema.add("b()\na()"))).toMatchObject({
    kind: "schema_error",
    line: 2,
    hint: "declare each type once",
  });
  expect(schema.add("c()").typeNames()).toEqual(["a", "c"]);
});

test("fromFsonl looks at nothing but the directives", () => {
  expect(Schema.fromFsonl("a(1)\n  @schema a()\na(torn\n").typeNames()).toEqual(["a"]);
  expect(errorOf(() => Schema.fromFsonl("@schema a()\n@schema a()\n"))).toMatchObject({
    kind: "schema_error",
    line: 2,
  });
});

test("defineSchema covers every type and kind of parameter", () => {
  const schema = defineSchema((t) => ({
    all: {
      s: t.string,
      u: t.array(t.union(t.number, t.null)),
      rest: t.variadic(t.bool),
      o: t.named(t.object({ type: t.string, v: t.optional(t.any) })),
      maybe: t.optional(t.number),
      big: t.default(t.number, 2n ** 64n),
    },
    none: {},
  }));
  expect(String(schema)).toBe(
    "@schema all(s: string, u: (number | null)[], *rest: bool[], --o: { type: string, v?: any }, --maybe?: number, --big: number = 18446744073709551616)\n@schema none()\n",
  );
});

test.for([
  [(t) => ({ a: { k: t.named(t.bool), x: t.string } }), "cannot follow a named one"],
  [(t) => ({ a: { type: t.string } }), "reserved"],
  [(t) => ({ a: { "x: any, y": t.string } }), "is not a name"],
  [(t) => ({ a: { k: t.default(t.bool, 1) } }), "default does not fit"],
  [() => ({ "a-b": {} }), "is not a name"],
])("defineSchema refuses what the grammar does (%#)", ([define, reason]) => {
  expect(errorOf(() => defineSchema(define))).toMatchObject({
    kind: "schema_error",
    reason: expect.stringContaining(reason),
  });
});

test("the types of entries follow from defineSchema", () => {
  const { status, stdout } = spawnSync("tsc", ["-p", "test/types"], {
    encoding: "utf8",
    shell: true,
  });
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
});
