import { expect, test } from "vitest";
import { RawEntry, Schema, SerializeError, stringify } from "../src/index.ts";
import { errorOf } from "./errors.ts";

const schema = Schema.fromString("mv(src: string, *rest: string[], --force: bool = false)");

test("directives come first, and arguments follow the declared order", () => {
  const entry = { force: false, rest: ["b"], src: "a", type: "mv" };
  expect(stringify(entry, { schema })).toBe(`${schema}mv("a", "b", force=false)\n`);
  expect(
    stringify([{ ...entry, z: 1, b: 2 }], { schema, excludeSchema: true, allowExtra: true }),
  ).toBe('mv("a", "b", force=false, b=2, z=1)\n');
});

test("a raw entry is known by its class", () => {
  const raw = new RawEntry("a", [1], { k: 2 });
  expect(stringify(new Set([raw, { ...raw }]))).toBe(
    'a(1, k=2)\na(positional=[1], named={"k": 2})\n',
  );
});

test("numbers read back as what they were, and undefined is absent", () => {
  expect(
    stringify({
      type: "a",
      v: [-0, 2 ** 53, 2n ** 64n, 0.1],
      gone: undefined,
      o: { gone: undefined },
    }),
  ).toBe("a(v=[-0.0, 9.007199254740992e+15, 18446744073709551616, 0.1], o={})\n");
});

const cycle = {};
cycle.self = cycle;

test.for([
  [{ v: [Number.NaN] }, "NaN, found at .v[0]", "as a string"],
  [{ v: { at: new Date(0) } }, "an instance of Date, found at .v.at", "a plain object"],
  [{ v: [undefined] }, "undefined, found at .v[0]", "a plain object"],
  [{ v: cycle }, "contains itself, at .v.self", "leave out"],
  [{ "k\n": 1 }, "`k\\n` is not a name", "ASCII letters"],
])("what FSONL cannot hold is refused (%#)", ([fields, reason, hint]) => {
  const error = errorOf(() => stringify([{ type: "a" }, { type: "a", ...fields }]));
  expect(error).toBeInstanceOf(SerializeError);
  expect(error).toMatchObject({
    line: 2,
    reason: expect.stringContaining(reason),
    hint: expect.stringContaining(hint),
  });
});

test.for([
  [{ type: "mw" }, "has no schema", "did you mean `mv`?"],
  [{ type: "mv" }, "`src` is missing", "declared as mv("],
  [{ type: "mv", src: "a", rest: ["b", 1] }, "`rest[1]` must be a string", "declared as"],
  [{ type: "mv", src: "a", forse: true }, "no parameter `forse`", "did you mean `force`?"],
])("what the schema does not allow is refused (%#)", ([entry, reason, hint]) => {
  expect(errorOf(() => stringify(entry, { schema }))).toMatchObject({
    kind: "serialize_error",
    line: 1,
    reason: expect.stringContaining(reason),
    hint: expect.stringContaining(hint),
  });
});
