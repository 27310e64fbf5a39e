import { type FormatDeclaration, SHARED_OPTIONS } from "@fsonl/convert/kit";

const { nullAs, nonFinite } = SHARED_OPTIONS;

const BOTH_WAYS: FormatDeclaration["reading"] = {
  delimiter: {
    value: "char",
    description: "what stands between cells, such as ; or tab",
    pattern: [/^(?:tab|\\t|[^"\r\n\x80-\uffff])$/, "`tab`, or one ASCII character but a quote"],
  },
  header: { description: "the first row has the names", negation: "a table has no row of names" },
  decimalComma: { description: "numbers have a decimal comma, as in 3,5" },
  nullAs,
};

/** The character that the option `delimiter` stands for. */
export function delimiterOf(option: string): string {
  return option.length > 1 ? "\t" : option;
}

/** The delimiters that are detected. Of two that fit equally, the earlier wins. */
export const DELIMITERS: readonly string[] = [",", ";", "\t", "|"];

/** The name of the format, if the first lines of a text have the same number of cells, and several. */
export function recognizeTable(text: string): "csv" | "tsv" | undefined {
  if (/^sep=.[\r\n]/i.test(text)) return "csv";
  const unquoted = text.replace(/(?<=^|[,;\t|] ?)(?:"[^"]*")+/gm, "x");
  const lines = unquoted
    .split(/[\r\n]+/)
    .filter((line) => /^[^#]/.test(line))
    .slice(0, 5);
  const delimiter = DELIMITERS.find((each) => {
    const widths = lines.map((line) => line.split(each).length);
    return widths.length > 1 && widths.every((width) => width > 1 && width === widths[0]);
  });
  return delimiter === "\t" ? "tsv" : delimiter ? "csv" : undefined;
}

export const declaration: FormatDeclaration = {
  name: "csv",
  title: "CSV",
  extensions: [".csv"],
  lines: true,
  reading: {
    ...BOTH_WAYS,
    headerLine: {
      value: "n",
      range: [1, 10_000],
      description: "line on which the table starts; those above become comments",
    },
    types: {
      value: "types",
      description: "`string` for all columns, or some such as zip=string,price=number",
      pattern: [
        /^string$|=(?:string|number|boolean)$/,
        "`string`, or a list such as zip=string,price=number,paid=boolean",
      ],
    },
    unflatten: { description: "make objects of names with dots, and values of cells with JSON" },
  },
  writing: {
    ...BOTH_WAYS,
    excel: { description: "add a byte-order mark, and end lines with CRLF" },
    formulaGuard: {
      description: "put ' before text that a spreadsheet would run",
      negation: "leave text that a spreadsheet would run as it is",
    },
    nonFinite,
  },
  losses: {
    "column-renamed": { message: "a column whose name is empty or repeated gets another" },
    "short-row": { message: "a row has too few cells, so its last keys are left out" },
    "missing-as-null": {
      message: "a key that a record lacks becomes an empty cell, which is null",
    },
    flattened: {
      message: "a table has no nesting, so objects become columns, and arrays JSON in a cell",
      hint: "read it back with --unflatten",
    },
    "type-changed": { message: "a value would be read back as another type" },
    "keys-reordered": { message: "keys are put in the order of the columns" },
    "formula-guarded": {
      message: "text that a spreadsheet would run as a formula gets ' in front",
      hint: "--no-formula-guard writes it as it is",
    },
  },
};

export const withTabs: FormatDeclaration = {
  ...declaration,
  name: "tsv",
  title: "TSV",
  extensions: [".tsv", ".tab"],
};
