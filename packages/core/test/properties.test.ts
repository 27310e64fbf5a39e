import fc from "fast-check";
import { expect, test } from "vitest";
import { bind, FsonlError, parse, parseRaw, Schema, stringify } from "../src/index.ts";
import { mutated } from "./mutations.ts";

const names = (most) =>
  fc.uniqueArray(fc.constantFrom("a", "b", "k", "_1", "true", "__proto__", "toString"), {
    maxLength: most,
  });
const strings = fc.oneof(
  fc.string({ unit: "binary", maxLength: 4 }),
  fc.constantFrom(", k=1", ") // x", "a=", "\ud83c", '", "'),
);
const numbers = fc.oneof(
  fc.integer(),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.bigInt({ min: 2n ** 53n, max: 2n ** 80n }),
);
const anything = fc.oneof(strings, numbers, fc.array(numbers), fc.constant({ k: [null, {}] }));
const objectOf = (members) =>
  fc.tuple(...members).map((pairs) => Object.fromEntries(pairs.filter(Boolean)));
const member = (name, values, optional) =>
  optional ? fc.option(fc.tuple(fc.constant(name), values)) : fc.tuple(fc.constant(name), values);

/** A type, as its text and the values that have it. */
function types(depth) {
  const primitives = Object.entries({
    string: strings,
    number: numbers,
    bool: fc.boolean(),
    null: fc.constant(null),
    any: anything,
  });
  const primitive = fc.constantFrom(...primitives.map(([text, values]) => ({ text, values })));
  if (depth === 0) return primitive;
  const inner = types(depth - 1);
  return fc.oneof(
    primitive,
    inner.map(({ text, values }) => ({
      text: `(${text})[]`,
      values: fc.array(values, { maxLength: 3 }),
    })),
    fc.tuple(inner, inner).map(([left, right]) => ({
      text: `${left.text} | ${right.text}`,
      values: fc.oneof(left.values, right.values),
    })),
    names(3)
      .chain((keys) =>
        fc.tuple(...keys.map((key) => fc.tuple(fc.constant(key), inner, fc.boolean()))),
      )
      .map((fields) => ({
        text: `{${fields.map(([key, { text }, optional]) => `${key}${optional ? "?" : ""}: ${text}`)}}`,
        values: objectOf(
          fields.map(([key, { values }, optional]) => member(key, values, optional)),
        ),
      })),
  );
}

const KINDS = [
  (name, { text, values }) => [`${name}: ${text}`, member(name, values)],
  (name, { text, values }) => [
    `*${name}: (${text})[]`,
    member(name, fc.array(values, { maxLength: 3 })),
  ],
  (name, { text, values }) => [`--${name}: ${text}`, member(name, values)],
  (name, { text, values }) => [`--${name}?: ${text}`, member(name, values, true)],
  (name, { text, values }) => [`--${name}: ${text} | null = null`, member(name, values)],
];

const logs = fc
  .tuple(
    names(5),
    fc.array(fc.nat(4), { minLength: 5, maxLength: 5 }),
    fc.array(types(2), { minLength: 5, maxLength: 5 }),
  )
  .chain(([keys, kinds, declared]) => {
    const ordered = kinds
      .slice(0, keys.length)
      .sort()
      .map((kind, index, all) => (kind === 1 && all[index - 1] === 1 ? 2 : kind));
    const parameters = keys.map((key, index) => KINDS[ordered[index]](key, declared[index]));
    const entry = objectOf([fc.constant(["type", "e"]), ...parameters.map(([, values]) => values)]);
    return fc.record({
      schema: fc.constant(Schema.fromString(`e(${parameters.map(([text]) => text)})`)),
      entries: fc.array(entry, { minLength: 2, maxLength: 4 }),
    });
  });

test("stringify and then parse is the identity", () => {
  fc.assert(
    fc.property(logs, ({ schema, entries }) => {
      const result = parse(stringify(entries, { schema }));
      expect(result.entries).toEqual(entries);
      expect(result.entries.map(Object.keys)).toEqual(entries.map(Object.keys));
      expect(String(result.schema)).toBe(String(schema));
      expect(stringify(parseRaw(stringify(entries)).entries)).toBe(stringify(entries));
    }),
    { seed: 4, numRuns: 1000 },
  );
});

function outcome(action) {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof FsonlError)) throw error;
    return error.kind;
  }
}

test("mutated text gives a result or an FsonlError, the same by the fast parser as by the parser", () => {
  const texts = logs.map(({ schema, entries }) => ({
    schema,
    text: stringify(entries, { schema, excludeSchema: true }),
  }));
  const pieces = [...'()[]{},=:" \t\r\n\\/@*-.0e', ", k=", "a=1", " // ", "1e999", "type="];
  const samples = texts.chain(({ schema, text }) =>
    fc.oneof(
      mutated(fc.constant(text), pieces).map((entries) => `${schema}${entries}`),
      mutated(fc.constant(`${schema}${text}`), pieces),
    ),
  );
  fc.assert(
    fc.property(samples, (text) => {
      const inTwoStages = outcome(() => {
        const { entries, schema } = parseRaw(text);
        return entries.map((entry) => bind(entry, schema));
      });
      expect(outcome(() => parse(text).entries)).toEqual(inTwoStages);
    }),
    { seed: 5, numRuns: 5000 },
  );
});
