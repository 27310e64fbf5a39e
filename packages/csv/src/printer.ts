import {
  Byte,
  ByteWriter,
  Dialect,
  EncodedText,
  JsonPrinter,
  Limit,
  SpanError,
  Tape,
  Token,
  Utf8,
} from "@fsonl/core/internal";
import type { Context } from "@fsonl/engine/internal";
import { COMMAS, respell } from "./cells.js";
import type { Columns } from "./columns.js";
import { FastPrinter } from "./fast-printer.js";
import type { Rows } from "./rows.js";
import { Flag } from "./scanner.js";
import { skipPlain } from "./words.js";

/** The members of a record under `unflatten`: the index of a column, or an object of further ones. */
type Tree = Map<string, number | Tree>;

const [NULL, TRUE, FALSE] = ["null", "true", "false"].map(EncodedText.of);
const ESCAPES = Array.from({ length: Byte.High }, (_, byte) =>
  EncodedText.of(JSON.stringify(String.fromCharCode(byte)).slice(1, -1)),
);

/** Writes rows as lines of JSON. */
export class Printer {
  readonly out = new ByteWriter();
  /** What stands before the value of each column. */
  private readonly leads: EncodedText[];
  private readonly tree: Tree | undefined;
  /** The fast path, if the table suits it. */
  readonly fast: FastPrinter | undefined;
  private readonly closer: EncodedText;
  private readonly tape = new Tape(Dialect.Overflow | Dialect.CarriageReturns | Dialect.LineFeeds);

  constructor(
    private readonly row: Rows,
    private readonly columns: Columns,
    private readonly options: Context["options"],
  ) {
    const names = columns.list.map(({ name }) => name);
    const isArray = options.header === false;
    const leadOf = (name: string, index: number) =>
      isArray ? (index > 0 ? "," : "[") : `${index > 0 ? "," : "{"}${JSON.stringify(name)}:`;
    this.leads = names.map(leadOf).map(EncodedText.of);
    this.closer = EncodedText.of(isArray ? "]\n" : "}\n");
    this.tree = options.unflatten && !isArray ? treeOf(names) : undefined;
    const { list, hasBadRows } = columns;
    const isPlain = list.every(
      ({ type, kinds }) => type === "string" || (type === "number" && !(kinds & COMMAS)),
    );
    const hasOptions = options.unflatten || options.types || options.nullAs;
    const { hasQuoting, isPadded } = row.syntax;
    if (isPlain && list.length > 1 && hasQuoting && !isPadded && !hasOptions && !hasBadRows) {
      const areStrings = list.map(({ type }) => type === "string");
      const closer = isArray ? Byte.CloseBracket : Byte.CloseBrace;
      this.fast = new FastPrinter(names.map(leadOf), areStrings, closer);
    }
  }

  print(): void {
    const { out, leads } = this;
    if (this.tree) this.members(this.tree, 1);
    const count = this.tree ? 0 : Math.min(this.row.count, leads.length);
    for (let cell = 0; cell < count; cell++) {
      out.encoded(leads[cell]);
      this.value(cell, 1);
    }
    out.encoded(this.closer);
  }

  /** Writes an object but for its closing brace, and tells whether the row has any of its cells. */
  private members(tree: Tree, depth: number): boolean {
    const { out } = this;
    const start = out.length;
    for (const [key, member] of tree) {
      const before = out.length;
      out.byte(before > start ? Byte.Comma : Byte.OpenBrace);
      out.quoted(key);
      out.byte(Byte.Colon);
      if (typeof member === "number" && member < this.row.count) this.value(member, depth);
      else if (typeof member !== "number" && this.members(member, depth + 1))
        out.byte(Byte.CloseBrace);
      else out.length = before;
    }
    return out.length > start;
  }

  private value(cell: number, depth: number): void {
    const { out, row, columns, options } = this;
    const { type, given, kinds } = columns.list[cell];
    const start = row.starts[cell];
    const end = row.ends[cell];
    if (start === end) {
      const isString = row.flags[cell] !== 0 && type === "string" && !columns.isAllQuoted;
      if (isString || options.types === "string") out.ascii('""');
      else out.encoded(NULL);
    } else if (columns.isNullWord(row, cell)) out.encoded(NULL);
    else if (type === "string") {
      if (!options.unflatten || given || !this.json(cell, depth))
        this.string(start, end, row.flags[cell]);
    } else if (given || kinds & COMMAS) {
      const hasCommas = options.decimalComma || !given;
      out.ascii(respell(row.text(cell), type, hasCommas, row.syntax.delimiter) as string);
    } else if (type === "boolean") out.encoded(end - start === TRUE.length ? TRUE : FALSE);
    else {
      const first = row.bytes[start] === Byte.Minus ? start + 1 : start;
      const lacksZero = row.bytes[first] === Byte.Dot;
      if (lacksZero) out.ascii(first > start ? "-0" : "0");
      out.copy(row, lacksZero ? first : start, end);
    }
  }

  private string(start: number, end: number, flags: number): void {
    const { out, row } = this;
    const { bytes, view } = row;
    let from = start;
    out.byte(Byte.Quote);
    for (let at = flags & Flag.Escaped ? skipPlain(view, start) : end; at < end; ) {
      const byte = bytes[at++];
      if (byte < Byte.High) {
        out.copy(row, from, at - 1);
        out.encoded(ESCAPES[byte]);
        if (byte === Byte.Quote && flags & Flag.Quoted) at++;
        from = at;
      }
      at = skipPlain(view, at);
    }
    out.copy(row, from, end);
    out.byte(Byte.Quote);
  }

  /** Writes a cell as the array or object that it holds, if it does. */
  private json(cell: number, depth: number): boolean {
    const { row, tape } = this;
    if ((row.bytes[row.starts[cell]] | Byte.CaseBit) !== Byte.OpenBrace) return false;
    // In as many brackets as it will have around it, the scanner refuses what would be too deep.
    const bytes = Utf8.encode(`${"[".repeat(depth)}${row.text(cell)}${"]".repeat(depth)}\n`);
    tape.load(bytes);
    tape.clear();
    try {
      tape.scan(0);
    } catch (error) {
      if (error instanceof SpanError) return false;
      throw error;
    }
    const root = depth * Token.Size;
    if (tape.end(root) !== bytes.length - depth - 1) return false;
    JsonPrinter.compact.print(this.out, tape, root);
    return true;
  }
}

/** A name stays a plain key if a part of it is empty, or if its start is the name of another column. */
function treeOf(names: readonly string[]): Tree {
  const root: Tree = new Map();
  const all = new Set(names);
  for (const [index, name] of names.entries()) {
    const parts = name.split(".");
    const clashes = (part: string, at: number) =>
      part === "" || (at > 0 && all.has(parts.slice(0, at).join(".")));
    const path = parts.length > Limit.Depth || parts.some(clashes) ? [name] : parts;
    let tree = root;
    for (const part of path.slice(0, -1)) {
      if (!tree.has(part)) tree.set(part, new Map());
      tree = tree.get(part) as Tree;
    }
    tree.set(path[path.length - 1], index);
  }
  return root;
}
