import type { Context, Records } from "@fsonl/convert/internal";
import { type ByteWriter, Kind, type Tape, Token } from "@fsonl/core/internal";
import { Scalars } from "./scalars.js";

/** An array or inline table about this wide or less stays on one line. */
const WIDTH = 72;

/** A key as TOML writes it, and the token of its value. */
type Member = [key: string, value: number];

/** Lays out tables as a person would, without ever moving a key. */
export class TableWriter {
  private readonly tape: Tape;
  private readonly scalars: Scalars;
  private hasWritten = false;

  constructor(
    private readonly records: Records,
    private readonly options: Context["options"],
  ) {
    this.tape = records.tape;
    this.scalars = new Scalars(records, options);
  }

  /** Writes a table and those below it. `path` is empty for the top level. */
  table(out: ByteWriter, token: number, path: string, isItem = false): void {
    const members = this.members(token);
    const sections = members.splice(this.firstSection(members, path));
    if (isItem) this.header(out, `[[${path}]]`);
    else if (path && (members.length > 0 || sections.length === 0)) this.header(out, `[${path}]`);
    for (const [key, value] of members) this.assignment(out, key, value);
    for (const [key, value] of sections) {
      const inner = path ? `${path}.${key}` : key;
      if (this.tape.kind(value) === Kind.Object) this.table(out, value, inner);
      else for (const item of this.tape.children(value)) this.table(out, item, inner, true);
    }
  }

  assignment(out: ByteWriter, key: string, value: number): void {
    const { tape } = this;
    this.hasWritten = true;
    if (this.isOmitted(value)) return;
    if (!(tape.kind(value) & Kind.Container)) {
      out.text(`${key} = ${this.scalars.value(value, true)}\n`);
    } else if (tape.kind(value) === Kind.Object && !this.isShort(value)) {
      const members = this.members(value);
      if (members.length === 0) out.text(`${key} = {}\n`);
      for (const [inner, member] of members) this.assignment(out, `${key}.${inner}`, member);
    } else {
      out.text(`${key} = `);
      this.value(out, value, "");
      out.text("\n");
    }
  }

  /** Writes a value that starts on a line with this indentation, or that must stay on one line. */
  value(out: ByteWriter, token: number, indent: string | undefined): void {
    const { tape } = this;
    if (tape.kind(token) === Kind.Object) {
      const members = this.members(token);
      for (const [index, [key, value]] of members.entries()) {
        out.text(`${index === 0 ? "{" : ","} ${key} = `);
        this.value(out, value, undefined);
      }
      out.text(members.length === 0 ? "{}" : " }");
    } else if (tape.kind(token) === Kind.Array) {
      const inner = indent === undefined || this.isShort(token) ? undefined : `${indent}  `;
      out.text("[");
      for (let item = token + Token.Size; item < tape.next(token); item = tape.next(item)) {
        out.text(inner ? `\n${inner}` : item > token + Token.Size ? ", " : "");
        this.value(out, item, inner);
        if (inner) out.text(",");
      }
      out.text(inner ? `\n${indent}]` : "]");
    } else out.text(this.scalars.value(token, false));
  }

  /**
   * Where the members that get a `[header]` begin. Only the last ones can have one, since a header
   * takes all the keys after it. Short tables stay inline once a neighbour has had to.
   */
  private firstSection(members: Member[], path: string): number {
    const isTable = ([, value]: Member) => this.tape.kind(value) === Kind.Object;
    let first =
      members.findLastIndex((member) => !isTable(member) && !this.isTableArray(member[1])) + 1;
    if (!path || !members.slice(0, first).some(isTable)) return first;
    while (first < members.length && isTable(members[first]) && this.isShort(members[first][1])) {
      first++;
    }
    return first;
  }

  private members(table: number): Member[] {
    return [...this.records.uniqueMembers(table)]
      .filter(([, value]) => !this.isOmitted(value))
      .map(([key, value]) => [this.scalars.key(key, value), value]);
  }

  private isOmitted(value: number): boolean {
    const isOmitted = this.tape.kind(value) === Kind.Null && this.options.nullAs === undefined;
    if (isOmitted) this.records.lose("null-omitted", value);
    return isOmitted;
  }

  private isTableArray(token: number): boolean {
    const { tape } = this;
    if (tape.kind(token) !== Kind.Array || tape.isEmpty(token)) return false;
    for (let item = token + Token.Size; item < tape.next(token); item = tape.next(item)) {
      if (tape.kind(item) !== Kind.Object) return false;
    }
    return true;
  }

  /** Measured by tokens, so that the source's own spacing has no say. */
  private isShort(container: number): boolean {
    const { tape } = this;
    let width = 0;
    for (
      let token = container;
      token < tape.next(container) && width <= WIDTH;
      token += Token.Size
    ) {
      width += tape.kind(token) & Kind.Container ? 2 : tape.end(token) - tape.start(token) + 2;
    }
    return width <= WIDTH;
  }

  private header(out: ByteWriter, header: string): void {
    out.text(`${this.hasWritten ? "\n" : ""}${header}\n`);
    this.hasWritten = true;
  }
}
