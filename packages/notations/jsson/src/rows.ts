import type { Span } from "@fsonl/convert/kit";
import { evalError, type List, tableOf, type Value, withSpan } from "./values.js";

/** Expands a template row whose cells hold arrays or ranges into a row for each item. */
export function spreadRow(
  cells: readonly Value[],
  place: Span,
): { count: number; rows: Iterable<readonly Value[]> } | undefined {
  let count = Number.POSITIVE_INFINITY;
  for (const cell of cells)
    if (cell.kind === "array" && spreads(cell)) count = Math.min(count, cell.count);
  if (count === 0 || count === Number.POSITIVE_INFINITY) return undefined;
  if (cells.some((cell) => cell.kind === "array" && cell.count < count)) {
    const reason = `this row spreads into ${count}, and an array of objects in it has fewer items`;
    throw evalError(place, reason, "give all its arrays the same length");
  }
  function* rows(): Generator<Value[]> {
    const iterators = cells.map((cell) =>
      cell.kind === "array" ? cell.items[Symbol.iterator]() : undefined,
    );
    for (let index = 0; index < count; index++) {
      yield cells.map((cell, column) => iterators[column]?.next().value ?? cell);
    }
  }
  return { count, rows: rows() };
}

export function rowOf(columns: readonly string[], cells: readonly Value[], span: Span): Value {
  const members = new Map<string, Value>();
  for (let index = 0; index < cells.length; index++) members.set(columns[index], cells[index]);
  if (members.size < cells.length) span.source.lose("duplicate-key", span);
  const row = tableOf(members);
  row.span = span;
  return cells.length === 1 && columns.length > 1
    ? { ...row, onlyCell: withSpan(cells[0], undefined) }
    : row;
}

function spreads({ items }: List): boolean {
  const [first] = items;
  return first?.kind !== "object";
}
