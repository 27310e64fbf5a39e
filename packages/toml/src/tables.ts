import { TargetRules } from "@fsonl/convert/internal";
import { type ByteWriter, Kind, type Tape, Token } from "@fsonl/core/internal";
import {
  type Annotation,
  CommentPrinter,
  type Context,
  leadingLines,
  type Records,
} from "@fsonl/engine/internal";
import { formatKey, formatScalar, HOLDS } from "./scalars.js";

/** An array or inline table about this wide or less stays on one line. */
const WIDTH = 72;

const COMMENT = { open: "#", forbidden: /[^\P{Cc}\t\x80-\x9f]|\p{Cs}/gu };
const NO_ANNOTATION: Annotation = {};

/** A key as TOML writes it, and the token of its value. */
type Pair = [key: string, value: number];

/** Lays out tables as a person would, without moving a key unless it is asked to. */
export class TableWriter {
  readonly comments: CommentPrinter;
  private readonly tape: Tape;
  private readonly rules: TargetRules;
  private hasWritten = false;

  constructor(
    private readonly records: Records,
    private readonly context: Context,
  ) {
    this.tape = records.tape;
    this.rules = new TargetRules(records, context, HOLDS);
    this.comments = new CommentPrinter(context, COMMENT, true);
  }

  /** Writes a table and those below it. `path` is empty for the top level, and `lead` goes above its header. */
  table(out: ByteWriter, token: number, path: string, isItem = false, lead = ""): void {
    const members = this.members(token);
    const sections = this.takeSections(members, path);
    const annotation = this.annotationOf(token);
    if (!path) out.text(this.comments.lines(leadingLines(annotation)));
    else if (isItem) this.header(out, `[[${path}]]`, annotation, lead);
    else if (
      members.length > 0 ||
      sections.length === 0 ||
      annotation.above ||
      annotation.after !== undefined
    ) {
      this.header(out, `[${path}]`, annotation, lead);
    }
    for (const [key, value] of members) this.assignment(out, key, value);
    for (const [key, value] of sections) {
      const inner = path ? `${path}.${key}` : key;
      if (this.tape.kind(value) === Kind.Object) this.table(out, value, inner);
      else this.tables(out, value, inner);
    }
    if (annotation.below) out.text(this.comments.lines(annotation.below));
  }

  assignment(out: ByteWriter, key: string, value: number): void {
    const { tape, comments } = this;
    this.hasWritten = true;
    const kind = tape.kind(value);
    if (kind === Kind.Object && !this.isShort(value)) {
      this.dotted(out, key, value);
      return;
    }
    const annotation = this.annotationOf(value);
    if (annotation.above) out.text(comments.lines(annotation.above));
    if (kind === Kind.Null && this.context.options.nullAs === undefined) {
      // Only a document that is null gets here, and nothing is written for it.
      this.records.lose("null-omitted", value);
      out.text(comments.lines(leadingLines({ after: annotation.after })));
    } else if (kind & Kind.Container) {
      out.text(`${key} = `);
      this.line(out, value, "", "", annotation);
    } else {
      const text = formatScalar(this.rules, this.records.tape, value, true);
      out.text(`${key} = ${text}${comments.after(annotation.after)}\n`);
    }
  }

  /** Writes an item of an array on lines of its own. An inline table has no room for comments, so they go above it. */
  item(out: ByteWriter, token: number, indent: string): void {
    const { annotations } = this.records;
    const hasInnerComments = this.tape.kind(token) === Kind.Object && annotations.hasInside(token);
    const annotation = hasInnerComments
      ? { above: annotations.all(token) }
      : this.annotationOf(token);
    out.text(annotation.above ? this.comments.lines(annotation.above, indent) + indent : indent);
    this.line(out, token, indent, ",", annotation);
  }

  private tables(out: ByteWriter, array: number, path: string): void {
    const annotation = this.annotationOf(array);
    let lead = this.comments.lines(leadingLines(annotation));
    for (const item of this.tape.children(array)) {
      this.table(out, item, path, true, lead);
      lead = "";
    }
    if (annotation.below) out.text(this.comments.lines(annotation.below));
  }

  private dotted(out: ByteWriter, key: string, table: number): void {
    const members = this.members(table);
    const annotation = this.annotationOf(table);
    out.text(
      this.comments.lines(leadingLines(annotation)) + (members.length === 0 ? `${key} = {}\n` : ""),
    );
    for (const [inner, member] of members) this.assignment(out, `${key}.${inner}`, member);
    if (annotation.below) out.text(this.comments.lines(annotation.below));
  }

  /** Writes a value, what follows it, and the end of its line. A long array has a line for each item. */
  private line(
    out: ByteWriter,
    token: number,
    indent: string,
    suffix: string,
    { after, below }: Annotation,
  ): void {
    const { tape, comments } = this;
    if (tape.kind(token) !== Kind.Array || this.isShort(token)) {
      this.inline(out, token);
      out.text(`${suffix}${comments.after(after)}\n`);
      return;
    }
    const inner = `${indent}  `;
    out.text(`[${comments.after(after)}\n`);
    for (let item = token + Token.Size; item < tape.next(token); item = tape.next(item))
      this.item(out, item, inner);
    out.text(`${comments.lines(below, inner)}${indent}]${suffix}\n`);
  }

  private inline(out: ByteWriter, token: number): void {
    const { tape } = this;
    if (tape.kind(token) === Kind.Object) {
      const members = this.members(token);
      for (const [index, [key, value]] of members.entries()) {
        out.text(`${index === 0 ? "{" : ","} ${key} = `);
        this.inline(out, value);
      }
      out.text(members.length === 0 ? "{}" : " }");
    } else if (tape.kind(token) === Kind.Array) {
      out.text("[");
      for (let item = token + Token.Size; item < tape.next(token); item = tape.next(item)) {
        if (item > token + Token.Size) out.text(", ");
        this.inline(out, item);
      }
      out.text("]");
    } else out.text(formatScalar(this.rules, this.records.tape, token, false));
  }

  /** Takes out the members that get a `[header]`. */
  private takeSections(members: Pair[], path: string): Pair[] {
    if (!this.context.options.tomlHeaders) return members.splice(this.firstSection(members, path));
    const sections: Pair[] = [];
    for (const member of members.splice(0)) {
      const isSection = this.tape.kind(member[1]) === Kind.Object || this.isTableArray(member[1]);
      (isSection ? sections : members).push(member);
    }
    return sections;
  }

  /**
   * The index of the first member that gets a `[header]`. Only the last ones can, since a header
   * owns all keys after it. Short tables stay inline if an earlier sibling had to.
   */
  private firstSection(members: Pair[], path: string): number {
    const isTable = ([, value]: Pair) => this.tape.kind(value) === Kind.Object;
    let first =
      members.findLastIndex((member) => !isTable(member) && !this.isTableArray(member[1])) + 1;
    if (!path || !members.slice(0, first).some(isTable)) return first;
    while (first < members.length && isTable(members[first]) && this.isShort(members[first][1])) {
      first++;
    }
    return first;
  }

  private members(table: number): Pair[] {
    const { rules } = this;
    return [...rules.members(table)].map(([key, value]) => [
      formatKey(rules.wellFormed(key, value)),
      value,
    ]);
  }

  private annotationOf(token: number): Annotation {
    return this.records.annotations.of(token) ?? NO_ANNOTATION;
  }

  private isTableArray(token: number): boolean {
    const { tape } = this;
    if (tape.kind(token) !== Kind.Array || tape.isEmpty(token)) return false;
    for (let item = token + Token.Size; item < tape.next(token); item = tape.next(item)) {
      if (tape.kind(item) !== Kind.Object) return false;
    }
    return true;
  }

  /** Whether it fits on one line. It counts tokens, so the source's spacing does not matter. */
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
    return width <= WIDTH && !this.records.annotations.hasInside(container);
  }

  private header(
    out: ByteWriter,
    header: string,
    { above, after }: Annotation,
    lead: string,
  ): void {
    const lines = `${lead}${this.comments.lines(above)}${header}${this.comments.after(after)}\n`;
    out.text(this.hasWritten && !lines.startsWith("\n") ? `\n${lines}` : lines);
    this.hasWritten = true;
  }
}
