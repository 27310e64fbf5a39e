import { Dialect, Tape } from "@fsonl/core/internal";
import { expect, test } from "vitest";
import { TagChooser } from "../src/infer/tag.ts";

/** The tag of 600 records, made by each function in turn. */
function tagOf(...kinds) {
  const chooser = new TagChooser();
  const tape = new Tape(Dialect.Fsonl);
  for (let index = 0; index < 600; index++) {
    const record = kinds[index % kinds.length](Math.floor(index / kinds.length));
    tape.load(Buffer.from(`${JSON.stringify(record)}\n`));
    tape.clear();
    tape.scan(0);
    chooser.observe(tape, 0);
  }
  return chooser.choose();
}

const action = (n) => ({ index: { _id: n } });
const person = (n) => ({ account: n, balance: n, age: n, gender: "MF"[n % 2] });

test.for([
  ["two values", person],
  ["one value", (n) => ({ ...person(n), gender: "F" })],
  ["optional keys", (n) => ({ ...person(n), ...(n % 3 === 0 && { email: n }) })],
])("a key is no tag just because one kind of record has it: %s", ([, kind]) => {
  expect(tagOf(action, kind)).toBeNull();
});

test("a key whose values tell shapes apart is the tag, even if some records lack it", () => {
  const shape = (n) =>
    n % 3 === 0 ? { form: "circle", radius: n } : { form: "box", width: n, height: n };
  expect(tagOf(shape)).toBe('"form"');
  expect(tagOf(action, (n) => ({ gender: "MF"[n % 2], ...shape(n) }))).toBe('"form"');
});
