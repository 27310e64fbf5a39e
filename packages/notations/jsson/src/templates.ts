import type { Span } from "@fsonl/convert/kit";
import { call, type Evaluator } from "./evaluator.js";
import type { Compute, Header, Row } from "./syntax.js";
import type { List, Series, Value } from "./values.js";
import { concatenate, evalError, listOf, tableOf, withSpan } from "./values.js";

/** Says what a template means: a list with an item for each row. */
export function templateOf(evaluator: Evaluator, header: Header, rows: readonly Row[]): Compute {
  const { budget } = evaluator;
  const { columns, mapping } = header;
  const takesCell = columns.length === 1 && columns[0] === mapping?.parameter;
  return (scope, isLazy, place) => {
    // Most rows do not expand, so runs of them share one list.
    const plain: Value[] = [];
    const lists: List[] = [];
    for (const { cells, span } of rows) {
      const before = budget.left;
      const values = cells.map((cell) => evaluator.keep(cell, scope));
      const make = (cells: readonly Value[]) => {
        const row = takesCell ? cells[0] : rowOf(columns, cells, span);
        return mapping ? withSpan(call(mapping, row, scope, isLazy), span) : row;
      };
      const spread = spreadRow(values, span);
      if (spread) lists.push(listOf(plain.splice(0)), budget.list(spread, make, isLazy, place));
      else plain.push(budget.keep(make(values), before, span));
    }
    return concatenate([...lists, listOf(plain)]);
  };
}

/** Expands a template row whose cells hold arrays or ranges into a row for each item. */
function spreadRow(cells: readonly Value[], place: Span): Series<Value[]> | undefined {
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
  return { count, items: rows() };
}

function rowOf(columns: readonly string[], cells: readonly Value[], span: Span): Value {
  const members = new Map<string, Value>();
  for (let index = 0; index < cells.length; index++) members.set(columns[index], cells[index]);
  if (members.size < cells.length) span.source.lose("duplicate-key", span);
  const row = tableOf(members);
  row.span = span;
  const hasOnlyCell = cells.length === 1 && columns.length > 1;
  return hasOnlyCell ? { ...row, onlyCell: withSpan(cells[0], undefined) } : row;
}

function spreads({ items }: List): boolean {
  const [first] = items;
  return first?.kind !== "object";
}
