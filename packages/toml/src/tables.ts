import { TargetRules } from "@fsonl/convert/internal";
import { type ByteWriter, Kind, type Tape, Token } from "@fsonl/core/internal";
import {
  Annotation,
  type CommentLines,
  CommentPrinter,
  type Context,
  type Records,
} from "@fsonl/engine/internal";
import { formatKey, formatScalar, HOLDS } from "./scalars.js";

/** An array or inline table about this wide or less stays on one line. */
const WIDTH = 72;

const MOST_DOTTED_KEYS = 10;
const NEEDS_HEADERS =
  "a table has no [header] because a plain value follows it; --toml-headers moves plain values first";

const COMMENT = { open: "#", forbidden: /[^\P{Cc}\t\x80-\x9f]|\p{Cs}/gu };

/** A key as TOML writes it, and the token of its value. */
type Pair = [key: string, value: number];

/** Lays out tables as a person would, without moving a key unless it is asked to. */
export class TableWriter {
  readonly comments: CommentPrinter;
  private readonly tape: Tape;
  private readonly rules: TargetRules;
  private hasWritten = false;
  private pairCount = 0;
  /** The lines that go before the next pair or header. Held back, two blank ones become one. */
  private readonly waiting: (string | null)[] = [];

  constructor(
    private readonly records: Records,
    private readonly context: Context,
  ) {
    this.tape = records.tape;
    this.rules = new TargetRules(records, context, HOLDS);
    this.comments = new CommentPrinter(context, COMMENT, true);
  }

  /** Writes a table and those below it. `path` is empty for the top level. */
  table(out: ByteWriter, token: number, path: string, isItem = false): void {
    const members = this.members(token);
    const sections = this.takeSections(members);
    const { above, after, below, leading, hasCommentAbove } = this.annotationOf(token);
    this.hold(path ? above : leading);
    const hasBody = members.length > 0 || sections.length === 0 || below;
    if (isItem) this.header(out, `[[${path}]]`, after);
    else if (path && (hasBody || hasCommentAbove || after !== undefined)) {
      this.header(out, `[${path}]`, after);
    }
    for (const [key, value] of members) {
      const before = this.pairCount;
      this.assignment(out, key, value);
      if (this.pairCount - before > MOST_DOTTED_KEYS)
        this.context.report.notices.add(NEEDS_HEADERS);
    }
    // After the header of a child, they would be in that table.
    this.hold(below);
    if (hasBody) this.release(out);
    for (const [key, value] of sections) {
      const inner = path ? `${path}.${key}` : key;
      if (this.tape.kind(value) === Kind.Object) this.table(out, value, inner);
      else this.tables(out, value, inner);
    }
  }

  assignment(out: ByteWriter, key: string, value: number): void {
    const { tape, comments } = this;
    const kind = tape.kind(value);
    if (kind === Kind.Object && !this.isShort(value)) {
      this.dotted(out, key, value);
      return;
    }
    const annotation = this.annotationOf(value);
    const { above, after, below } = annotation;
    this.hold(above);
    this.release(out);
    this.hasWritten = true;
    this.pairCount++;
    if (kind === Kind.Null && this.context.options.nullAs === undefined) {
      // Only a document that is null gets here, and nothing is written for it.
      this.records.lose("null-omitted", value);
      out.text(comments.lines(after === undefined ? [] : [after]) + comments.lines(below));
    } else if (kind & Kind.Container) {
      if (this.records.annotations.isPresent && this.isTableArray(value)) {
        const isPiled = (item: number) =>
          this.records.annotations.all(item).length > this.annotationOf(item).leading.length;
        if ([...tape.children(value)].some(isPiled)) this.context.report.notices.add(NEEDS_HEADERS);
      }
      out.text(`${key} = `);
      this.line(out, value, "", annotation);
    } else {
      const text = `${key} = ${formatScalar(this.rules, tape, value, true)}`;
      out.text(`${text}${comments.after(after)}\n`);
      if (!below) return;
      const column = after === undefined ? 0 : text.length - text.lastIndexOf("\n");
      out.text(comments.lines(below, " ".repeat(column)));
    }
  }

  /** Writes an item of an array on lines of its own. An inline table has no room for comments, so they go above it. */
  item(out: ByteWriter, token: number, indent: string): void {
    const { annotations } = this.records;
    const hasInnerComments = this.tape.kind(token) === Kind.Object && annotations.hasInside(token);
    const annotation = hasInnerComments
      ? new Annotation({ above: annotations.all(token) })
      : this.annotationOf(token);
    out.text(annotation.above ? this.comments.lines(annotation.above, indent) + indent : indent);
    this.line(out, token, indent, annotation);
  }

  private tables(out: ByteWriter, array: number, path: string): void {
    const { leading, below } = this.annotationOf(array);
    this.hold(leading);
    for (const item of this.tape.children(array)) this.table(out, item, path, true);
    this.hold(below);
    this.release(out);
  }

  private dotted(out: ByteWriter, key: string, table: number): void {
    const members = this.members(table);
    const annotation = this.annotationOf(table);
    this.hold(annotation.leading);
    if (members.length === 0) this.release(out, `${key} = {}\n`);
    for (const [inner, member] of members) this.assignment(out, `${key}.${inner}`, member);
    this.hold(annotation.below);
  }

  private hold(lines: CommentLines = []): void {
    for (const line of lines) this.waiting.push(line);
  }

  /** Writes the lines that are waiting, and then `text`. */
  private release(out: ByteWriter, text = ""): void {
    if (this.waiting.length > 0) {
      const lines = this.waiting.splice(0);
      out.text(this.comments.lines(lines, "", !this.hasWritten));
      this.hasWritten ||= lines.some((line) => line !== null);
    }
    if (text) out.text(text);
    this.hasWritten ||= text !== "";
  }

  /** Writes a value, what follows it, and the end of its line. A long array has a line for each item. */
  private line(out: ByteWriter, token: number, indent: string, { after, below }: Annotation): void {
    const { tape, comments } = this;
    const inner = `${indent}  `;
    // Only the items of an array are indented.
    const comma = indent ? "," : "";
    if (tape.kind(token) !== Kind.Array || this.isShort(token)) {
      this.inline(out, token);
      out.text(`${comma}${comments.after(after)}\n${comments.lines(below, inner)}`);
      return;
    }
    out.text(`[${comments.after(after)}\n`);
    for (const item of tape.children(token)) this.item(out, item, inner);
    out.text(`${comments.lines(below, inner)}${indent}]${comma}\n`);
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
    } else out.text(formatScalar(this.rules, tape, token, false));
  }

  /** Takes out the members that get a `[header]`. Only the last ones can, since a header owns all keys after it. */
  private takeSections(members: Pair[]): Pair[] {
    const isSection = ([, value]: Pair) =>
      this.tape.kind(value) === Kind.Object || this.isTableArray(value);
    if (!this.context.options.tomlHeaders)
      return members.splice(members.findLastIndex((member) => !isSection(member)) + 1);
    const sections: Pair[] = [];
    for (const member of members.splice(0)) (isSection(member) ? sections : members).push(member);
    return sections;
  }

  private members(table: number): Pair[] {
    const { rules } = this;
    return [...rules.members(table)].map(([key, value]) => [
      formatKey(rules.wellFormed(key, value)),
      value,
    ]);
  }

  private annotationOf(token: number): Annotation {
    return this.records.annotations.of(token) ?? Annotation.NONE;
  }

  private isTableArray(token: number): boolean {
    const { tape } = this;
    if (tape.kind(token) !== Kind.Array || tape.isEmpty(token)) return false;
    for (const item of tape.children(token)) if (tape.kind(item) !== Kind.Object) return false;
    return true;
  }

  /** Whether it fits on one line. It counts tokens, so the source's spacing does not matter. */
  private isShort(container: number): boolean {
    const { tape } = this;
    let width = 0;
    const end = tape.next(container);
    for (let token = container; token < end && width <= WIDTH; token += Token.Size) {
      width += tape.kind(token) & Kind.Container ? 2 : tape.end(token) - tape.start(token) + 2;
    }
    return width <= WIDTH && !this.records.annotations.hasInside(container);
  }

  private header(out: ByteWriter, header: string, after: string | undefined): void {
    if (!this.waiting.includes(null)) this.waiting.unshift(null);
    this.release(out, `${header}${this.comments.after(after)}\n`);
  }
}
