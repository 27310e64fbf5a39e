import type { ColumnType } from "./cells.js";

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
