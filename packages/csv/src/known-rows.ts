// What the first reading has learnt of the rows, in two forms that spare reading them all.
import { Utf8 } from "@fsonl/core/internal";
import { Cell, POINTS } from "./cells.js";
import type { Column } from "./columns.js";
import { INTEGER_PATTERN, literal, oneOf } from "./line-matcher.js";

const FRACTIONS: Record<number, string> = {
  [Cell.Point]: "\\.(?:\\d\\d?|\\d{4,})",
  [Cell.PointOrThousands]: "\\.\\d{3}",
  [POINTS]: "\\.\\d+",
};

const EXAMPLES = { string: '""', number: "0", boolean: "true" };

/** A pattern for whole rows of one line, each of whose cells is of a kind that its column has had. */
export function patternOfRows(columns: readonly Column[], delimiter: string): string {
  const cells = columns.map(({ kinds, word, hasNull }) => {
    const empty = hasNull && "";
    if (kinds & Cell.Text) {
      return oneOf(`[^"${delimiter}\\r\\n][^${delimiter}\\r\\n]*`, '"[^"\\r\\n]*"', empty);
    }
    // With a fraction, a longer number may be beyond a double.
    const decimal = `-?(?:[1-9]\\d{0,99}|0)(?:${FRACTIONS[kinds & POINTS]})`;
    return oneOf(
      kinds & POINTS
        ? decimal + (kinds & Cell.Integer ? "?" : "")
        : kinds & Cell.Integer && INTEGER_PATTERN,
      kinds & Cell.Boolean && "true|True|TRUE|false|False|FALSE",
      /^[\w/]+$/.test(word ?? "") && (word as string),
      empty,
    );
  });
  return `(?![${delimiter}]*[\\r\\n])${cells.join(literal(delimiter))}`;
}

/** Two records that have between them each kind of value of each column. */
export function examplesOf(columns: readonly Column[]): Uint8Array {
  const lines = [false, true].map((prefersNull) => {
    const members = columns.map(({ name, type, kinds, word, hasNull }) => {
      const isNull = (prefersNull && hasNull) || !(kinds || word);
      return `${JSON.stringify(name)}:${isNull ? "null" : EXAMPLES[type]}`;
    });
    return `{${members.join()}}\n`;
  });
  return Utf8.encode(lines.join(""));
}
