// What the text of a cell, and the cells of a column, read as. Empty cells are null and count for nothing.
import { Byte, Utf8 } from "@fsonl/core/internal";

/** The kinds of cell, as bits, so that those of a column can be joined with `|`. */
export const Cell = {
  Integer: 1,
  /** `2.5`, `.5` or `1e-5`. */
  Point: 2,
  /** `1.200`, where the point may be for thousands. */
  PointOrThousands: 4,
  Comma: 8,
  CommaOrThousands: 16,
  Boolean: 32,
  /** Any other, and a quoted cell whatever it holds. */
  Text: 64,
} as const;

export const POINTS = Cell.Point | Cell.PointOrThousands;
export const COMMAS = Cell.Comma | Cell.CommaOrThousands;

export type ColumnType = "string" | "number" | "boolean";

const BOOLEAN = /^(?:true|True|TRUE|false|False|FALSE)$/;
const [ZERO, PLUS, MINUS, POINT, LOWER_E, LOWER_CASE] = [0x30, 0x2b, 0x2d, 0x2e, 0x65, 0x20];

/** The kind of a cell that has no quotes and is not empty. */
export function kindOf(bytes: Uint8Array, start: number, end: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  const mark = skipDigits(bytes, first, end);
  if (mark > first + 1 && bytes[first] === ZERO) return Cell.Text;
  if (mark === end) return mark > first ? Cell.Integer : Cell.Text;
  const isComma = bytes[mark] === Byte.Comma;
  const hasMark = bytes[mark] === POINT || (isComma && mark > first);
  if (!hasMark && mark === first) {
    const mayBe = (bytes[end - 1] | LOWER_CASE) === LOWER_E && end - start <= "false".length;
    return mayBe && BOOLEAN.test(Utf8.decode(bytes, start, end)) ? Cell.Boolean : Cell.Text;
  }
  const last = hasMark ? skipDigits(bytes, mark + 1, end) : mark;
  if (last === mark + 1) return Cell.Text;
  if (last < end) {
    const hasSign = bytes[last + 1] === PLUS || bytes[last + 1] === MINUS;
    const digits = last + (hasSign ? 2 : 1);
    const isExponent = (bytes[last] | LOWER_CASE) === LOWER_E && (hasMark || hasSign);
    if (!isExponent || digits >= end || skipDigits(bytes, digits, end) < end) return Cell.Text;
  } else if (last === mark + 4) return isComma ? Cell.CommaOrThousands : Cell.PointOrThousands;
  return isComma ? Cell.Comma : Cell.Point;
}

/** No number of this length is beyond a double, unless its exponent has three digits. */
const SAFE_LENGTH = 200;

/** Whether a cell that is a number may be beyond a double. */
export function mayOverflow(bytes: Uint8Array, start: number, end: number): boolean {
  let at = end - 1;
  while (at > start && (bytes[at] - ZERO) >>> 0 < 10) at--;
  const isExponent = bytes[at] === PLUS || (bytes[at] | LOWER_CASE) === LOWER_E;
  return end - start > SAFE_LENGTH || (isExponent && end - at > 3);
}

function skipDigits(bytes: Uint8Array, from: number, end: number): number {
  let at = from;
  while (at < end && (bytes[at] - ZERO) >>> 0 < 10) at++;
  return at;
}

/**
 * What a table says of decimal commas: `told` by the option, `seen` in some column of a table with
 * semicolons, `possible` in any other with semicolons, or else `none`.
 */
export type Commas = "told" | "seen" | "possible" | "none";

/** The type of a column with these kinds of cell. `doubtful` strings may be numbers with thousands. */
export function typeOf(kinds: number, commas: Commas): ColumnType | "doubtful" {
  if (kinds === Cell.Boolean) return "boolean";
  if (kinds & (Cell.Text | Cell.Boolean) || (kinds & COMMAS && kinds & POINTS)) return "string";
  if (kinds & COMMAS) {
    if (commas === "none") return "string";
    return commas === "told" || kinds & Cell.Comma ? "number" : "doubtful";
  }
  const mayBeThousands = (kinds & POINTS) === Cell.PointOrThousands;
  return mayBeThousands && (commas === "told" || commas === "seen") ? "doubtful" : "number";
}

/** The JSON of a cell in a column whose type the options give, or nothing if it does not fit. */
export function respell(
  text: string,
  type: ColumnType,
  decimalComma: boolean | undefined,
  delimiter: string,
): string | undefined {
  if (type === "boolean") return /^ *(true|false) *$/i.exec(text)?.[1].toLowerCase();
  const [, sign, whole, mark, fraction, exponent = ""] =
    /^ *(?:\+|(-))?(?=[.,]?\d)(\d*)(?:([.,])(\d+))?([eE][+-]?\d+)? *$/.exec(text) ?? [];
  // The mark that is not the table's own may be for thousands.
  const isOwn = mark === "," ? decimalComma : !decimalComma;
  const isDoubtful = fraction?.length === 3 || (mark === "," && delimiter !== ";");
  if (whole === undefined || (mark && !isOwn && isDoubtful)) return undefined;
  return `${sign ?? ""}${whole.replace(/^0+/, "") || "0"}${mark ? `.${fraction}` : ""}${exponent}`;
}
