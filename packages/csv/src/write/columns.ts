import { Kind, TextMap, Token, Utf8 } from "@fsonl/core/internal";
import type { Records } from "@fsonl/engine/internal";
import { Cell, kindOf } from "../cells.js";
import { INTEGER_PATTERN, literal, oneOf } from "../line-matcher.js";

/** As many as a spreadsheet has. */
const MOST_COLUMNS = 16_384;

const NUMBER = `${INTEGER_PATTERN}(?:\\.\\d+)?(?:[eE][-+]?\\d+)?`;
const STRING = /"[ !#-[\]-~]*(?:\\["\\/bfnrt][ !#-[\]-~]*)*"/.source;

/** A key of the records, or of an object in them. One that has only objects is written as its children. */
export class Column {
  /** The kinds of its values but null. `Array` stands for any JSON in a cell. */
  kinds = 0;
  /** The kinds of cell that its strings would be without quotes. */
  texts = 0;
  /** Its value in the current record, from when that is gathered until it is used. */
  token: number = Token.None;
  /** Whether all its strings are quoted, and whether the last was, which is the guess for the next. */
  isQuoted = false;
  wasQuoted = false;
  readonly children: Column[] = [];
  readonly byName = new Map<string, Column>();
  readonly byKey = new TextMap<Column>();

  constructor(
    readonly name = "",
    readonly index = 0,
    readonly parent?: Column,
  ) {}
}

/** Finds the columns in a first pass, and hands the values of each record to them in both. */
export class Columns {
  readonly root = new Column();
  /** The columns that have cells, once the survey is over. */
  leaves: Column[] = [];
  /** The number of records, their kinds, and the number up to the last that has more than nulls. */
  private count = 0;
  filled = 0;
  kinds = 0;
  /** Those of the current pass. */
  records!: Records;
  private width = 1;

  /** `nonFinite` is the kind that NaN and the infinities are written as. */
  constructor(private readonly nonFinite: Kind) {}

  survey(record: number): void {
    this.count++;
    this.kinds |= this.records.tape.kind(record);
    this.observe(this.root, record);
  }

  /** A pattern for compact records that have more than nulls, and nothing new for `survey`. */
  pattern(): string | undefined {
    const { children } = this.root;
    if (this.kinds !== Kind.Object || children.length === 0) return undefined;
    const record = (valueIn: (column: Column) => string) =>
      `\\{${children.map((column) => `${literal(JSON.stringify(column.name))}:${valueIn(column)}`).join()}\\}`;
    const known = ({ kinds, texts }: Column) =>
      oneOf(
        kinds & Kind.Number && NUMBER,
        texts & Cell.Text && STRING,
        kinds & Kind.Bool && "true|false",
        "null",
      );
    return `(?!${record(() => "null")})${record(known)}`;
  }

  /** Counts records that matched the pattern. */
  addKnown(count: number): void {
    this.count += count;
    if (count > 0) this.filled = this.count;
  }

  /** Ends the survey. An object whose columns would have the names of others becomes JSON in a cell. */
  settle(): void {
    if (this.root.children.length === 0) this.childOf(this.root, "value", 0);
    const leavesOf = ({ children }: Column): Column[] =>
      children.flatMap((child) => (child.kinds === Kind.Object ? leavesOf(child) : child));
    this.leaves = leavesOf(this.root);
    const counts = new Map<string, number>();
    for (const { name } of this.leaves) counts.set(name, (counts.get(name) ?? 0) + 1);
    for (const { name, parent } of this.leaves) {
      if (parent?.parent && counts.get(name) !== 1) parent.kinds = Kind.Array;
    }
    if (counts.size < this.leaves.length) this.settle();
  }

  /** Gives each child of `parent` its part of a value. */
  gather(parent: Column, value: number): void {
    const { tape } = this.records;
    if (tape.kind(value) === Kind.Object) this.gatherMembers(parent, value);
    else if (tape.kind(value) !== Kind.Array) this.childOf(parent, "value", value).token = value;
    else {
      let count = 0;
      for (const item of tape.children(value))
        this.childOf(parent, `column_${++count}`, item).token = item;
    }
  }

  private gatherMembers(parent: Column, object: number): void {
    const { records } = this;
    const { tape } = records;
    let slot = parent.byKey.start;
    let last = -1;
    for (let key = object + Token.Size; key < tape.next(object); key = tape.nextKey(key)) {
      slot =
        parent.byKey.find(slot, tape, tape.start(key), tape.end(key)) ??
        parent.byKey.add(tape.text(key), this.childOf(parent, tape.string(key), key));
      const column = slot.value;
      if (column.token !== Token.None) records.lose("duplicate-key", key);
      else last = column.index > last ? column.index : MOST_COLUMNS;
      column.token = key + Token.Size;
    }
    if (last === MOST_COLUMNS) records.lose("keys-reordered", object);
  }

  private childOf(parent: Column, name: string, token: number): Column {
    const { records } = this;
    const { children, byName } = parent;
    const known = byName.get(name);
    if (known) return known;
    if (this.leaves.length > 0)
      throw records.refuse(token, "the input changed while it was read", "convert it again");
    if (children.length > 0 && ++this.width > MOST_COLUMNS) {
      const hint = "pick a list of like records with --select, or convert to NDJSON";
      throw records.refuse(token, "the table would have more than 16,384 columns", hint);
    }
    const path = parent.parent ? `${parent.name}.${name}` : name;
    const column = new Column(path, children.length, parent);
    byName.set(name, column);
    children.push(column);
    return column;
  }

  private observe(parent: Column, value: number): void {
    const { tape } = this.records;
    const hasNames = tape.kind(value) === Kind.Object;
    this.gather(parent, value);
    for (const column of parent.children) {
      const { token } = column;
      if (token === Token.None) continue;
      column.token = Token.None;
      let kind = tape.kind(token);
      if (kind === Kind.Datetime) kind = Kind.String;
      else if (kind === Kind.Overflow) kind = Kind.Number;
      else if (kind === Kind.NonFinite) kind = this.nonFinite;
      else if (kind === Kind.Object && (!hasNames || tape.isEmpty(token))) kind = Kind.Array;
      else if (kind === Kind.String && column.texts < Cell.Text) {
        const text = Utf8.encode(tape.string(token));
        if (text.length > 0) column.texts |= kindOf(text, 0, text.length);
      }
      if (kind === Kind.Null) continue;
      column.kinds |= kind;
      if (column.kinds === Kind.Object) this.observe(column, token);
      else this.filled = this.count;
    }
  }
}
