import { ByteWriter, EncodedText, Kind, Token } from "@fsonl/core/internal";
import type { Context, Position, Records } from "@fsonl/engine/internal";
import { COMMAS, typeOf } from "../cells.js";
import type { Column, Columns } from "./columns.js";
import { copyCell, copyRow } from "./copy.js";

const FORMULA = /^(?![-+](?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)?$)[-+=@\t\r]/;

/** In the first line, these would be read as a comment, padding, a byte-order mark or a setting. */
const MISREAD_FIRST = /^(?:[# \ufeff]|sep=)/i;
/** In a table of one column, these would be read as a delimiter. */
const MISREAD_ALONE = /[,;|\t]/;

const BLANK_NOTICE = "a null is a blank line here, which some readers skip; --null-as fills it";

const ONE_TYPE = [0, Kind.String, Kind.Number, Kind.Bool];

/** Writes the rows of a table whose columns are known, and reports what would not be read back the same. */
export class RowWriter {
  private readonly hasHeader: boolean;
  private readonly lineEnd: string;
  /** Whether there is one column, and no delimiter that a reader is told too. */
  private readonly isAlone: boolean;
  private readonly json = new ByteWriter();
  /** Whether the options and the width allow copying cells. */
  private readonly canCopy: boolean;
  /** What stands before each value of a compact record, if one that has all keys loses nothing. */
  private readonly prefixes: EncodedText[] | undefined;
  private isFirstLine = true;
  /** While the header and every cell so far are quoted, quotes may say nothing to a reader. */
  private isAllQuoted: boolean;

  constructor(
    private readonly columns: Columns,
    private readonly records: Records,
    private readonly context: Context,
    private readonly delimiter: string,
  ) {
    const { header, excel, nullAs, decimalComma, skipInvalid } = context.options;
    const { root, leaves, kinds } = columns;
    this.hasHeader = this.isAllQuoted = header !== false && kinds !== Kind.Array;
    this.lineEnd = excel ? "\r\n" : "\n";
    this.isAlone = leaves.length === 1 && !context.options.delimiter;
    this.canCopy = !nullAs && !decimalComma && leaves.length !== 1;
    for (const leaf of leaves) leaf.isQuoted = typeOf(leaf.texts, "possible") !== "string";
    const isFlat = root.children.every((column) => ONE_TYPE.includes(column.kinds));
    if (this.canCopy && isFlat && this.hasHeader && !skipInvalid) {
      this.prefixes = leaves.map(({ name }, index) =>
        EncodedText.of(`${index ? "," : "{"}${JSON.stringify(name)}:`),
      );
    }
  }

  /** Copies the first lines of a block without scanning them again, and returns where it stopped. */
  copyRows(bytes: Uint8Array, at: Position, out: ByteWriter): number {
    const { prefixes, columns } = this;
    const { tape } = this.records;
    if (!prefixes || this.isAllQuoted) return 0;
    const delimiter = this.delimiter.charCodeAt(0);
    tape.load(bytes);
    out.reserve(bytes.length);
    for (let start = 0; ; at.lines++, at.records++) {
      const written = out.length;
      const isEmpty = at.records >= columns.filled;
      const next = isEmpty ? 0 : copyRow(tape, start, out, columns.leaves, prefixes, delimiter);
      if (next === 0) {
        out.length = written;
        return start;
      }
      out.ascii(this.lineEnd);
      start = next;
    }
  }

  row(out: ByteWriter, record: number, index: number): void {
    const { columns, records } = this;
    const { root, leaves } = columns;
    const { header, excel } = this.context.options;
    if (index === 0 && excel) out.text("\ufeff");
    if (index === 0 && this.hasHeader) {
      for (const { name } of leaves) {
        if (name === "") records.lose("column-renamed", record);
        this.text(out, this.guarded(name, record), record);
        out.ascii(this.delimiter);
      }
      out.length--;
      out.ascii(this.lineEnd);
      this.isFirstLine = false;
    }
    if (records.tape.kind(record) !== (header === false ? Kind.Array : Kind.Object)) {
      this.changed(record, "a row is read back as an object, or with --no-header as an array");
    }
    const start = out.length;
    columns.gather(root, record);
    this.cells(out, root, record);
    const isEmpty = --out.length - start < leaves.length;
    const isBlankTop = out.length === start && this.isFirstLine;
    if (isBlankTop || (isEmpty && index >= columns.filled)) {
      this.changed(record, "an empty row at an end is passed over in reading; --null-as fills it");
    } else if (out.length === start) {
      this.context.report.notices.add(BLANK_NOTICE);
    }
    out.ascii(this.lineEnd);
    this.isFirstLine = isBlankTop;
  }

  /** Each cell has a delimiter after it. `object` is where a missing key is reported, unless that was done. */
  private cells(out: ByteWriter, parent: Column, object: number): void {
    const { records } = this;
    for (const column of parent.children) {
      const { token } = column;
      column.token = Token.None;
      if (token === Token.None && object !== Token.None) records.lose("missing-as-null", object);
      const kind = token === Token.None ? Kind.Null : records.tape.kind(token);
      if (column.kinds !== Kind.Object) {
        this.cell(out, column, token, kind);
        out.ascii(this.delimiter);
        continue;
      }
      if (kind === Kind.Object) {
        records.lose("flattened", token);
        this.columns.gather(column, token);
      } else if (token !== Token.None)
        this.changed(token, "among objects, this becomes a null for each key");
      this.cells(out, column, kind === Kind.Object ? token : Token.None);
    }
  }

  private cell(out: ByteWriter, column: Column, token: number, kind: Kind): void {
    const { records, delimiter } = this;
    const { tape } = records;
    const { nonFinite, nullAs = "", decimalComma } = this.context.options;
    if (kind & (Kind.Number | Kind.Overflow | Kind.Bool) && column.kinds & (column.kinds - 1)) {
      this.changed(token, "in a column of mixed types, this is read back as a string");
    }
    if (kind <= Kind.Bool && this.canCopy && !this.isAllQuoted && !this.isFirstLine) {
      out.reserve(tape.end(token) - tape.start(token));
      if (copyCell(tape, tape.start(token), out, column, delimiter.charCodeAt(0)) > 0) return;
    }
    if (kind === Kind.NonFinite) records.lose("non-finite", token);
    if (kind === Kind.Datetime) records.lose("datetime-as-string", token);
    if (kind === Kind.Null || (kind === Kind.NonFinite && nonFinite === "null")) {
      if (nullAs) out.text(nullAs);
    } else if (kind & Kind.Container) {
      records.lose("flattened", token);
      records.jsonPrinter().print(this.json, tape, token);
      this.text(out, this.json.takeText(), token);
    } else if (kind & (Kind.String | Kind.Datetime)) {
      const text = this.guarded(tape.string(token), token);
      const isNumber = decimalComma && delimiter === "," && column.texts & COMMAS;
      const mayChange = column.isQuoted
        ? isNumber || this.isAllQuoted
        : this.isAllQuoted && (!text || text === nullAs);
      if (mayChange) this.changed(token, "quotes do not mark this as a string here");
      this.text(out, text, token, column.isQuoted || text === nullAs);
    } else {
      // `1e5` would be read as an id, and `1e-5` among decimal commas as text.
      let text = tape.text(token).replace(/^(-?\d+[eE])(?=\d)/, "$1+");
      if (decimalComma) text = text.replace(/^-?\d+(?=[eE])/, "$&.0").replace(".", ",");
      if (text === nullAs)
        this.changed(token, "this is the text of --null-as, and so is read back as null");
      this.text(out, text, token);
    }
  }

  private changed(token: number, message: string): void {
    this.records.lose("type-changed", token, message);
  }

  private guarded(text: string, token: number): string {
    const isRun = FORMULA.test(text) && this.context.options.formulaGuard !== false;
    // Even in quotes, this would set the delimiter.
    if (!isRun && !(this.isFirstLine && /^sep=.$/i.test(text))) return text;
    this.records.lose("formula-guarded", token);
    return `'${text}`;
  }

  private text(out: ByteWriter, text: string, token: number, isForced = false): void {
    if (!text.isWellFormed()) {
      const reason = "this text holds half of a surrogate pair, which a table cannot";
      throw this.records.refuse(token, reason, "repair the text, or convert to JSON or FSONL");
    }
    const isQuoted =
      isForced ||
      /^$|["\n\r]/.test(text) ||
      text.includes(this.delimiter) ||
      (this.isFirstLine && MISREAD_FIRST.test(text)) ||
      (this.isAlone && MISREAD_ALONE.test(text));
    out.text(isQuoted ? `"${text.replaceAll('"', '""')}"` : text);
    this.isAllQuoted &&= isQuoted;
  }
}
