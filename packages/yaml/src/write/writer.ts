import { datetimeKind } from "@fsonl/convert/kit";
import { type ByteWriter, Kind, type Tape, Token, Utf8 } from "@fsonl/core/internal";
import {
  Annotation,
  type CommentLines,
  CommentPrinter,
  type Context,
  type Data,
  Flow,
  Records,
} from "@fsonl/engine/internal";
import { doubleQuoted, formatBlock, formatString, formatTag } from "./strings.js";

/** The width of a dash and its space, and the default of `indent`. */
const DASH = "  ";
/** YAML looks no further than 1024 characters for the colon after a key. */
const LONGEST_SIMPLE_KEY = 1000;
const NON_FINITE: Record<string, string> = { NaN: ".nan", Infinity: ".inf", "-Infinity": "-.inf" };

export function* write(data: Data, context: Context): Flow<Uint8Array> {
  const isSequence = data.shape === "list" && !context.options.yamlDocuments;
  const comments = new CommentPrinter(context, { open: "#" });
  let isEmpty = true;
  let foot = () => "";
  const blocks = Records.pass(data, false, context, (records) => {
    const writer = new NodeWriter(records, context, comments);
    foot = () => comments.lines(records.annotations.foot);
    return (root, out, index) => {
      isEmpty = false;
      records.checkHeap(root);
      const place = index > 0 ? "next" : data.shape === "document" ? "only" : "first";
      writer.write(out, root, isSequence ? "item" : place);
    };
  });
  yield* Flow.map(blocks, (block) => block.bytes);
  yield Utf8.encode((isEmpty && isSequence ? "[]\n" : "") + foot());
}

/** Writes values in block style. */
class NodeWriter {
  private readonly tape: Tape;
  private readonly step: string;
  private text = "";
  /** Whether the flushed text is empty or ends in a blank line. */
  private endsInBlank = true;

  constructor(
    private readonly records: Records,
    private readonly context: Context,
    private readonly comments: CommentPrinter,
  ) {
    this.tape = records.tape;
    this.step = " ".repeat(context.options.indent || DASH.length);
  }

  /** Writes a record as an item of the sequence, or as a document. */
  write(out: ByteWriter, token: number, role: "item" | "only" | "first" | "next"): void {
    const { comments } = this;
    const { annotations } = this.records;
    const annotation = annotations.of(token) ?? Annotation.NONE;
    const { above, after, below, tag } = annotation;
    this.lines(annotations.head, "");
    if (role === "item") this.member(out, token, "", "", "-");
    else {
      const isBlock = this.isBlock(token);
      const isEmpty = this.isEmpty(token, annotation);
      // The marker keeps a document's comments apart from those of its first key.
      const isMarked =
        role === "next" ||
        isEmpty ||
        (role === "first" && (annotation.hasCommentAbove || after !== undefined));
      const carried = annotations.carried ?? above?.length;
      this.lines(isBlock && !isMarked ? annotation.leading : above?.slice(0, carried), "");
      if (isMarked) this.text += `---${isBlock || isEmpty ? comments.after(after) : ""}\n`;
      this.lines(above?.slice(carried), "");
      if (tag) this.text += formatTag(tag) + (isBlock ? "\n" : " ");
      if (isBlock) this.block(out, token, "", "");
      else if (!isEmpty) this.text += `${this.scalar(token, "")}${comments.after(after)}\n`;
      this.lines(below, "");
    }
    this.flush(out);
  }

  private flush(out: ByteWriter): void {
    out.text(this.text);
    if (!this.records.annotations.isPresent) this.endsInBlank = false;
    else if (this.text) this.endsInBlank = this.text.endsWith("\n\n");
    this.text = "";
  }

  private lines(lines: CommentLines | undefined, indent: string): void {
    if (!lines?.length) return;
    const followsBlank =
      lines[0] === null && (this.text ? this.text.endsWith("\n\n") : this.endsInBlank);
    this.text += this.comments.lines(lines, indent, followsBlank);
  }

  /** A null is left unwritten above comments, so that commented-out children can be switched on. */
  private isEmpty(token: number, { below, tag }: Annotation): boolean {
    return below !== undefined && !tag && this.tape.kind(token) === Kind.Null;
  }

  /** Writes a collection. Its first line starts with `first`, and the others with `indent`. */
  private block(out: ByteWriter, token: number, first: string, indent: string): void {
    const { tape } = this;
    let lead = first;
    if (tape.kind(token) === Kind.Array) {
      for (let item = token + Token.Size; item < tape.next(token); item = tape.next(item)) {
        this.member(out, item, lead, indent, "-");
        lead = indent;
      }
      return;
    }
    for (const [name, value] of this.records.uniqueMembers(token)) {
      const key = formatString(name);
      const mark = key.length > LONGEST_SIMPLE_KEY ? `? ${key}\n${indent}:` : `${key}:`;
      this.member(out, value, lead, indent, mark);
      lead = indent;
    }
  }

  /** Writes a dash or a key, and its value. A `lead` other than `indent` means that the line has a dash already. */
  private member(out: ByteWriter, token: number, lead: string, indent: string, mark: string): void {
    const { comments } = this;
    const annotation = this.records.annotations.of(token) ?? Annotation.NONE;
    const { above, after, below, tag } = annotation;
    let inner = indent + (mark === "-" ? DASH : this.step);
    if (above && (lead === indent || annotation.hasCommentAbove)) {
      if (lead !== indent) this.text += "\n";
      this.lines(above, indent);
      this.text += indent + mark;
    } else this.text += lead + mark;
    if (tag) this.text += ` ${formatTag(tag)}`;
    if (this.isEmpty(token, annotation)) this.text += `${comments.after(after)}\n`;
    else if (!this.isBlock(token)) {
      const scalar = this.scalar(token, inner);
      // In a block scalar, the comment follows the header.
      this.text += ` ${after === undefined ? scalar : scalar.replace(/$/m, () => comments.after(after))}\n`;
      // An indented comment would become part of a block scalar.
      if (below && scalar[0] === "|") inner = indent;
      else if (below && after !== undefined && !(this.tape.kind(token) & Kind.Container))
        inner = " ".repeat(`${indent}${mark} ${scalar} `.length);
    } else if (mark === "-" && !tag && after === undefined) this.block(out, token, " ", inner);
    else {
      this.text += `${comments.after(after)}\n`;
      this.block(out, token, inner, inner);
    }
    this.lines(below, inner);
    if (this.text.length >= 2 ** 14) this.flush(out);
  }

  private isBlock(token: number): boolean {
    return (this.tape.kind(token) & Kind.Container) !== 0 && !this.tape.isEmpty(token);
  }

  private scalar(token: number, indent: string): string {
    const { tape } = this;
    const kind = tape.kind(token);
    if (kind === Kind.String) return this.string(tape.string(token), indent);
    if (kind === Kind.Number || kind === Kind.Overflow) return formatNumber(tape.text(token));
    if (kind === Kind.NonFinite) return NON_FINITE[tape.text(token)];
    if (kind & Kind.Container) return kind === Kind.Array ? "[]" : "{}";
    if (kind === Kind.Datetime) {
      if (datetimeKind(tape.string(token)) !== "time") return tape.string(token).toUpperCase();
      this.records.lose("datetime-as-string", token);
    }
    return tape.text(token);
  }

  private string(text: string, indent: string): string {
    if (this.context.infersDatetime(text) && datetimeKind(text) !== "time") {
      return text.toUpperCase();
    }
    // At the top level, a string could pass for a directive or a marker.
    return indent === "" ? doubleQuoted(text) : (formatBlock(text, indent) ?? formatString(text));
  }
}

/** YAML 1.1 takes an exponent only with a dot before it and a sign in it. */
function formatNumber(text: string): string {
  if (!/e/i.test(text)) return text;
  return text.replace(/^-?\d+(?=e)/i, "$&.0").replace(/e(?=\d)/i, "$&+");
}
