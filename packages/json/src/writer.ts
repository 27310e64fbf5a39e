import { Byte, type ByteWriter, Kind, Limit, Token, Utf8 } from "@fsonl/core/internal";
import {
  Annotation,
  CommentPrinter,
  type Context,
  type Data,
  Flow,
  Records,
} from "@fsonl/engine/internal";

const DEFAULT_INDENT = 2;

/** Indenting seldom makes a text more times as long than this. Unused pages take no memory. */
const USUAL_GROWTH = 6;

export function* write(data: Data, context: Context): Flow<Uint8Array> {
  const { indent = DEFAULT_INDENT } = context.options;
  const isList = data.shape !== "document";
  const printer = new CommentPrinter(context, { open: "//" });
  let isEmpty = true;
  /** The comment after the last record, which has to wait for the comma. */
  let after = "";
  let last: Records | undefined;
  const items = Records.pass(data, false, context, (records) => {
    const { tape, annotations } = records;
    const style = records.jsonPrinter(indent);
    // Comments need line breaks, so records that have any are indented even with an indent of 0.
    const writeCommented = commentedWriter(records, printer, indent || DEFAULT_INDENT);
    last = records;
    return (root, out, index) => {
      // Growing the buffer step by step would copy a large document several times.
      if (!isList) out.reserve(Math.min(tape.end(root) * USUAL_GROWTH, Limit.Size));
      if (annotations.head.length > 0) out.text(printer.lines(annotations.head));
      if (isList) out.byte(index === 0 ? Byte.OpenBracket : Byte.Comma);
      if (after) out.text(after);
      if (annotations.isPresent) {
        if (isList) out.byte(Byte.LineFeed);
        after = writeCommented(out, root, isList ? 1 : 0);
      } else {
        if (isList && (indent > 0 || after)) out.breakLine(indent);
        style.print(out, tape, root, isList ? 1 : 0);
        after = "";
      }
      isEmpty = false;
    };
  });
  yield* Flow.map(items, (block) => block.bytes);
  const closing = isEmpty ? "[]" : indent > 0 || after ? "\n]" : "]";
  const foot = printer.lines(last?.annotations.foot);
  const hasNoValue = isEmpty && foot && data.shape === "documents";
  yield Utf8.encode(hasNoValue ? foot : `${after}${isList ? closing : ""}\n${foot}`);
}

/** Writes a value from the start of a line, and gives the comment that has to follow its comma. */
function commentedWriter(records: Records, printer: CommentPrinter, width: number) {
  const { tape, annotations } = records;
  const style = records.jsonPrinter(width);
  return function write(out: ByteWriter, token: number, level: number, key?: number): string {
    const { above, after, below } = annotations.of(token) ?? Annotation.NONE;
    const indent = level * width;
    if (above) out.text(printer.lines(above, " ".repeat(indent), level === 0));
    out.spaces(indent);
    if (key !== undefined) {
      tape.copyTo(out, key);
      out.ascii(": ");
    }
    if (!(tape.kind(token) & Kind.Container) || (tape.isEmpty(token) && !below)) {
      style.print(out, tape, token, level);
      const lines = below ? printer.lines(below, " ".repeat(indent + width)) : "";
      return printer.after(after) + (lines && `\n${lines.slice(0, -1)}`);
    }
    const step = tape.kind(token) === Kind.Object ? Token.Size : 0;
    const first = token + Token.Size;
    out.byte(step > 0 ? Byte.OpenBrace : Byte.OpenBracket);
    let ending = printer.after(after);
    for (let child = first; child < tape.next(token); child = tape.next(child + step)) {
      if (child > first) out.byte(Byte.Comma);
      if (ending) out.text(ending);
      out.byte(Byte.LineFeed);
      ending = write(out, child + step, level + 1, step > 0 ? child : undefined);
    }
    if (ending) out.text(ending);
    out.byte(Byte.LineFeed);
    if (below) out.text(printer.lines(below, " ".repeat(indent + width)));
    out.spaces(indent);
    out.byte(step > 0 ? Byte.CloseBrace : Byte.CloseBracket);
    return "";
  };
}
