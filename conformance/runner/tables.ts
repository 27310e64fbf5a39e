import fc from "fast-check";
import { expect } from "vitest";
import { lossOf, show, type Tree } from "./changes.ts";
import { withoutExponent } from "./values.ts";

const PIECES = [
  ..."\n\r\t ,;|\"\\'#=+-@.0é😀\ufeff\x01",
  "1",
  "12",
  "1,5",
  "true",
  "NA",
  "sep=",
  "a",
  "a",
];
const strings = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 3 })
  .map((parts) => JSON.stringify(parts.join("")));
const numbers = fc.constantFrom("0", "-7", "2.50", "1.200", "9007199254740993", "-1.5e+30");
const booleans = fc.constantFrom("true", "false");
const keys = fc.oneof(strings, fc.constantFrom('"a"', '"b"', '"a.b"', '"2"', '"value"'));
const objectOf = (members) => `{${members.map((pair) => pair.join(":"))}}`;

/** Any JSON value, with the names and texts that trouble a table. */
export const { value: awkwardTexts, object: awkwardObjects } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    strings,
    numbers,
    booleans,
    fc.constantFrom("null", "null", "NaN"),
    tie("object"),
    fc.array(tie("value"), { maxLength: 2 }).map((items) => `[${items}]`),
  ),
  object: fc
    .uniqueArray(fc.tuple(keys, tie("value")), { maxLength: 3, selector: ([key]) => key })
    .map(objectOf),
}));

const columns = fc.uniqueArray(fc.tuple(keys, fc.constantFrom(strings, numbers, booleans)), {
  minLength: 1,
  maxLength: 3,
  selector: ([key]) => key,
});
const rowOf = (chosen) =>
  fc
    .tuple(...chosen.map(([, cells]) => fc.option(cells, { nil: "null" })))
    .map((cells) => objectOf(cells.map((cell, index) => [chosen[index][0], cell])));

/** Lists of objects as JSON. Most have one type for each column. */
export const tableTexts = fc
  .oneof(
    {
      weight: 6,
      arbitrary: columns.chain((chosen) => fc.array(rowOf(chosen), { minLength: 1, maxLength: 5 })),
    },
    { weight: 1, arbitrary: fc.array(awkwardObjects, { minLength: 1, maxLength: 3 }) },
  )
  .map((records) => `[${records}]`);

/**
 * Checks that a table's rows differ from the records just as often, and just in the ways, that the
 * losses say. Only `type-changed` may be reported more often, where quotes might not be heeded.
 */
export function expectExplained(before: Tree[], after: Tree[], losses: Record<string, number>) {
  if (after.length === 0) {
    expect(show(before).replace(/"(?:[^"\\]|\\.)*":|null|[[\]{},]/g, "")).toBe("");
    expect(losses["type-changed"] ?? 0).toBeGreaterThanOrEqual(before.length);
    return;
  }
  expect(after.length).toBeLessThanOrEqual(before.length);
  const counts = {};
  for (const change of changes(before, after)) counts[change] = (counts[change] ?? 0) + 1;
  if (losses["type-changed"] > (counts["type-changed"] ?? 0)) {
    counts["type-changed"] = losses["type-changed"];
  }
  expect(counts).toEqual(losses);
}

function* changes(before: Tree[], after: Tree[]) {
  const records = before.map(membersOf);
  const rows = after.map(membersOf);
  // An empty row that was passed over stands for a row of nulls, so any value in it is found missing.
  const empty = () => new Map(Array.from(rows[0].keys(), (name) => [name, "null"]));
  while (rows.length < records.length) {
    yield "type-changed";
    const isTop = Array.isArray(after[0]) && rows[0].size === 1;
    const leading = records.findIndex((record) => (record.get("column_1") ?? "null") !== "null");
    if (isTop && rows.findIndex((row) => row.get("column_1") !== "null") < leading)
      rows.unshift(empty());
    else rows.push(empty());
  }
  if (records.length > 0 && records.every(({ size }) => size === 0)) {
    for (const _ of records) yield "missing-as-null";
  }
  for (const record of before) {
    if (record.constructor !== after[0].constructor) yield "type-changed";
  }
  /** Compares one key of all records at a time, and takes its cells out of the rows. */
  function* compare(objects: (Map<string, Tree> | undefined)[], prefix: string) {
    const order = [...new Set(objects.flatMap((object) => [...(object?.keys() ?? [])]))];
    for (const object of objects) {
      if (
        object &&
        order.filter((key) => object.has(key)).some((key, at) => key !== [...object.keys()][at])
      ) {
        yield "keys-reordered";
      }
    }
    for (const key of order) {
      const values = objects.map((object) => object?.get(key));
      for (const object of objects) if (object && !object.has(key)) yield "missing-as-null";
      const [name] = rows[0].keys();
      const first = values.findIndex((value) => value instanceof Map);
      if (first >= 0 && rows[first].get(name) !== JSON.stringify(jsonOf(values[first]))) {
        for (const value of values)
          if (value) yield value instanceof Map ? "flattened" : "type-changed";
        yield* compare(
          values.map((value) => (value instanceof Map ? value : undefined)),
          `${prefix}${key}.`,
        );
        continue;
      }
      if (name === `'${prefix}${key}` || name.startsWith(`'${prefix}${key}_`))
        yield "formula-guarded";
      else if (name !== prefix + key)
        yield prefix + key === "" ? "column-renamed" : `${key} became ${name}`;
      for (const [index, value] of values.entries()) {
        yield* cellChanges(value ?? "null", rows[index].get(name));
        rows[index].delete(name);
      }
    }
  }
  yield* compare(records, "");
  for (const row of rows) for (const cell of row.values()) yield* cellChanges("null", cell);
}

function* cellChanges(before: Tree, after: Tree) {
  if (before === after) return;
  if (typeof before !== "string") {
    yield after === JSON.stringify(jsonOf(before))
      ? "flattened"
      : `${show(before)} became ${show(after)}`;
    for (const [token] of show(before).matchAll(/@?"(?:[^"\\]|\\.)*"|NaN/g)) {
      if (token[0] !== '"') yield token === "NaN" ? "non-finite" : "datetime-as-string";
    }
  } else if (after === `"'${before.slice(1)}`) yield "formula-guarded";
  else if (/^(@|NaN)/.test(before)) yield lossOf(before, after, "");
  else if (before[0] === '"' && after?.[0] === '"') {
    if (JSON.parse(before) !== JSON.parse(after)) yield `${before} became ${after}`;
  } else {
    // The text of the cell must be the same, whatever it is read as.
    const textOf = (cell) =>
      cell
        .replace(/^null$|^"(NA)?"$|^"NA"$|"/g, "")
        .replace(",", ".")
        .replace(/^(-?)\./, "$10.");
    yield textOf(before) === withoutExponent(textOf(after))
      ? "type-changed"
      : `${before} became ${show(after)}`;
  }
}

function membersOf(record: Tree): Map<string, Tree> {
  if (record instanceof Map) return new Map(record);
  if (!Array.isArray(record)) return new Map([["value", record]]);
  return new Map(record.map((item, index) => [`column_${index + 1}`, item]));
}

function jsonOf(tree: Tree): string {
  return show(tree).replace(/@?("(?:[^"\\]|\\.)*")|NaN/g, (_, string = '"NaN"') => string);
}
