// The first reading of a table, which finds the name and the type of each column.
import { FsonlError } from "@fsonl/core";
import { EncodedText, Hint, plural, quote, SpanError } from "@fsonl/core/internal";
import type { Context } from "@fsonl/engine/internal";
import {
  Cell,
  COMMAS,
  type ColumnType,
  type Commas,
  kindOf,
  mayOverflow,
  respell,
  typeOf,
} from "./cells.js";
import { examplesOf, patternOfRows } from "./known-rows.js";
import type { Rows } from "./rows.js";
import { Flag, type Syntax } from "./scanner.js";

export interface Column {
  name: string;
  type: ColumnType;
  /** The type that the options give it. */
  given?: ColumnType;
  /** The kinds of its cells, but for those that are its first `word`, such as `NA`. */
  kinds: number;
  word?: string;
  hasNull: boolean;
}

const LONGEST_WORD = 16;

export class Columns {
  readonly list: Column[] = [];
  /** The names that are not as in the header. */
  readonly renamed: string[] = [];
  /** The line of the last row that has more than delimiters. */
  lastLine = 0;
  /** Whether a row of delimiters alone follows it. */
  hasEmptyEnd = false;
  hasBadRows = false;
  /** Whether the header and all cells so far are quoted, and whether a cell has then been taken for unquoted. */
  isAllQuoted = false;
  hasIgnoredQuotes = false;
  /** The most cells that the header or any row uses, and the fewest that a row has. */
  private used = 0;
  private fewest = Number.POSITIVE_INFINITY;
  /** Whether an empty row or a huge number gives records that the columns do not tell of. */
  private isIrregular = false;
  private readonly checked: number[] = [];
  private readonly given = new Map<string, ColumnType>();
  private readonly nullAs: EncodedText | undefined;
  private readonly hasHeader: boolean;
  private readonly quotesNumbers: boolean;

  constructor(
    private readonly options: Context["options"],
    private readonly delimiter: string,
  ) {
    const { nullAs, types = "", header, decimalComma } = options;
    this.nullAs = nullAs ? EncodedText.of(nullAs) : undefined;
    this.hasHeader = header !== false;
    this.quotesNumbers = decimalComma === true && delimiter === ",";
    for (const [, name, type] of types.matchAll(/(.*?)=(string|number|boolean)(?:, ?|$)/gs)) {
      this.given.set(name, type as ColumnType);
    }
  }

  readHeader(row: Rows, mayIgnoreQuotes: boolean): void {
    const names = Array.from({ length: row.count }, (_, cell) => row.text(cell));
    const [unused, taken] = [new Set(names), new Set(names)];
    const counts = new Map<string, number>();
    for (const [index, own] of names.entries()) {
      const stem = own || `column_${index + 1}`;
      let name = stem;
      if (!own || !unused.delete(own)) {
        let count = counts.get(stem) ?? 1;
        while (taken.has(name)) name = `${stem}_${++count}`;
        counts.set(stem, count);
        taken.add(name);
        this.renamed[index] = name;
      }
      this.addColumn(name);
    }
    this.used = Math.max(row.used(), 1);
    this.isAllQuoted =
      mayIgnoreQuotes &&
      names.every((_, cell) => row.flags[cell] & Flag.Quoted || row.isEmpty(cell));
    this.checkGivenNames();
  }

  /** What makes a row a bad one. */
  findError(row: Rows): SpanError | undefined {
    const { list } = this;
    if (row.badQuote >= 0 || row.badByte) return row.syntaxError();
    if (row.count > list.length && this.hasHeader) {
      const extra = row.starts.findIndex(
        (start, cell) => cell >= list.length && start < row.ends[cell],
      );
      const reason = `this row has ${plural(row.count, "cell")}, but the header has ${list.length}`;
      const hint = `put quotes around a cell that has ${quote(this.delimiter)} in it`;
      const span = { start: row.starts[extra], end: row.ends[row.count - 1] };
      if (extra >= 0 && extra < row.count) return new SpanError("syntax_error", reason, span, hint);
    }
    while (list.length < row.count && !this.hasHeader) this.addColumn(`column_${list.length + 1}`);
    for (const cell of this.checked) {
      const { name, given = "string" } = list[cell];
      const span = { start: row.starts[cell], end: row.ends[cell] };
      if (cell >= row.count || span.start === span.end || this.isNullWord(row, cell)) continue;
      if (respell(row.text(cell), given, this.options.decimalComma, this.delimiter)) continue;
      const hint = "change --types, or use --null-as for text that stands for null";
      const reason = `${quote(row.text(cell))} in column ${quote(name)} is not a ${given}`;
      return new SpanError("convert_error", reason, span, hint);
    }
    return undefined;
  }

  /** Whether a cell is the text of the option `nullAs`. */
  isNullWord(row: Rows, cell: number): boolean {
    if (!this.nullAs?.matches(row.view, row.starts[cell], row.ends[cell])) return false;
    return this.isAllQuoted || !(row.flags[cell] & Flag.Quoted);
  }

  /** Takes in the cells of a good row. */
  add(row: Rows): void {
    const { bytes, starts, ends, flags } = row;
    const count = Math.min(row.used(), this.list.length);
    if (count === 0 || (this.list.length > 1 && row.isBlank())) {
      this.hasEmptyEnd ||= row.count > 1;
      return;
    }
    this.lastLine = row.line;
    this.isIrregular ||= this.hasEmptyEnd;
    for (let cell = count; cell < this.list.length && cell < row.count; cell++)
      this.list[cell].hasNull = true;
    this.hasEmptyEnd = false;
    this.used = Math.max(this.used, count);
    this.fewest = Math.min(this.fewest, row.count);
    for (let cell = 0; cell < count; cell++) {
      const column = this.list[cell];
      const isEmpty = starts[cell] === ends[cell];
      const isQuoted = (flags[cell] & Flag.Quoted) !== 0;
      if (!isQuoted && !isEmpty) this.isAllQuoted = false;
      if (isEmpty && (!isQuoted || this.isAllQuoted)) column.hasNull = true;
      if (column.kinds >= Cell.Text) continue;
      if (isQuoted && this.isAllQuoted) this.hasIgnoredQuotes = true;
      const isString = isQuoted && !this.isAllQuoted;
      if (isEmpty ? !isString : this.isNullWord(row, cell)) continue;
      const kind = isEmpty ? Cell.Text : kindOf(bytes, starts[cell], ends[cell]);
      if (kind < Cell.Boolean) this.isIrregular ||= mayOverflow(bytes, starts[cell], ends[cell]);
      if (isString) column.kinds |= this.quotesNumbers && kind & COMMAS ? kind : Cell.Text;
      else if (kind !== Cell.Text || !isOnlyWord(column, row, cell)) column.kinds |= kind;
    }
  }

  /** A pattern for rows that `add` would learn nothing from, but for `lastLine`. */
  pattern({ hasQuoting, isPadded }: Syntax): string | undefined {
    const { list, delimiter } = this;
    const isPlain = hasQuoting && !isPadded && ",;|\t".includes(delimiter) && list.length > 1;
    const hasOptions = this.nullAs || this.checked.length > 0 || this.options.maxSize;
    if (!isPlain || hasOptions || this.isAllQuoted || this.hasEmptyEnd) return undefined;
    return patternOfRows(list, delimiter);
  }

  /** `Data.examples`, once the types are decided. */
  examples(): Uint8Array | undefined {
    const { list, options } = this;
    const isEven = this.lastLine > 0 && list.length > 1 && this.fewest >= list.length;
    const hasOptions = !this.hasHeader || options.types || options.nullAs || options.unflatten;
    return isEven && !hasOptions && !this.isIrregular && !this.hasBadRows
      ? examplesOf(list)
      : undefined;
  }

  /** Decides the types, after the last row. */
  finish({ notices }: Context["report"]): void {
    const { list, options } = this;
    if (this.hasHeader) list.length = this.renamed.length = this.used;
    else this.checkGivenNames();
    // The commas of a lone column may be the real delimiters, unless its name has none.
    const isUnsplit =
      options.delimiter && list.length === 1 && (!this.hasHeader || list[0].name.includes(","));
    const isSeen = list.some(({ kinds }) => kinds & Cell.Comma && kinds < Cell.Boolean);
    let commas: Commas = "none";
    if (options.decimalComma) commas = "told";
    else if (this.delimiter === ";" && !isUnsplit) commas = isSeen ? "seen" : "possible";
    // Each doubt gets one notice, for the first column that has it.
    const doubts = new Map<string | number, string>();
    const doubt = (key: string | number, notice: string) =>
      doubts.set(key, doubts.get(key) ?? notice);
    for (const column of list) {
      const { name, kinds, word, given } = column;
      const type = given ?? (options.types === "string" ? "string" : typeOf(kinds, commas));
      column.type = type === "doubtful" || (word && !given) ? "string" : type;
      const named = `column ${quote(name)}`;
      if (type === "doubtful") {
        const types = `--types ${name}=number${commas === "told" ? ", without --decimal-comma" : ""}`;
        const notice = `${named} stays strings, since its numbers may have thousands separators; if they are decimals, add ${kinds & COMMAS ? "--decimal-comma" : types}`;
        doubt(kinds & COMMAS, notice);
      } else if (commas === "none" && kinds & Cell.Comma && !options.types) {
        if (typeOf(kinds, "told") !== "number" || word || isUnsplit) continue;
        doubt("3,5", "a column has cells such as 3,5, which --decimal-comma reads as numbers");
      } else if (type === "number" && word && kinds && !given) {
        const notice = `${named} has numbers but for ${quote(word)}, and stays strings; --null-as ${/^[\w./]+$/.test(word) ? word : JSON.stringify(word)} reads that as null`;
        doubt(word, notice);
      } else if (commas === "possible" && column.type === "number" && !given) {
        const notice = `in ${named}, cells such as 1.200 are read as decimals; if the point is for thousands, --types ${name}=string keeps the text`;
        if (typeOf(kinds, "seen") === "doubtful") doubt("1.200", notice);
      }
    }
    for (const notice of doubts.values()) notices.add(notice);
    if (this.hasEmptyEnd) notices.add("rows of delimiters alone at the end are passed over");
    if (!this.hasHeader && this.fewest < this.used) notices.add("the rows differ in width");
  }

  private addColumn(name: string): void {
    const given = this.given.get(name);
    if (given && given !== "string") this.checked.push(this.list.length);
    this.list.push({ name, type: "string", given, kinds: 0, hasNull: false, word: undefined });
  }

  private checkGivenNames(): void {
    const names = this.list.map(({ name }) => name);
    const unknown = [...this.given.keys()].find((name) => !names.includes(name));
    if (unknown === undefined) return;
    const hint = Hint.suggest(unknown, names) ?? `its columns are ${quote(names.join(", "))}`;
    const reason = `the table has no column ${quote(unknown)} for --types`;
    throw new FsonlError("format_error", reason, { hint });
  }
}

function isOnlyWord(column: Column, row: Rows, cell: number): boolean {
  if (row.ends[cell] - row.starts[cell] > LONGEST_WORD) return false;
  const text = row.text(cell);
  if (!/\d/.test(text)) column.word ??= text;
  return column.word === text;
}
