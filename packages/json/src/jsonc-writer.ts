import { Byte, type ByteWriter, type JsonPrinter, Kind, Token } from "@fsonl/core/internal";
import { Annotation, type CommentPrinter, type Records } from "@fsonl/engine/internal";

/** Writes JSON with its comments. */
export class JsoncWriter {
  constructor(
    private readonly records: Records,
    private readonly printer: CommentPrinter,
    private readonly style: JsonPrinter,
  ) {}

  /** Writes a value from the start of a line, and gives the comment that has to follow its comma. */
  write(out: ByteWriter, token: number, level: number, key?: number): string {
    const { printer, style } = this;
    const { tape, annotations } = this.records;
    const { above, after, below } = annotations.of(token) ?? Annotation.NONE;
    const indent = level * style.indent;
    if (above) out.text(printer.lines(above, " ".repeat(indent), level === 0));
    out.spaces(indent);
    if (key !== undefined) {
      tape.copyTo(out, key);
      out.ascii(": ");
    }
    if (!(tape.kind(token) & Kind.Container) || (tape.isEmpty(token) && !below)) {
      style.print(out, tape, token, level);
      const lines = below ? printer.lines(below, " ".repeat(indent + style.indent)) : "";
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
      ending = this.write(out, child + step, level + 1, step > 0 ? child : undefined);
    }
    if (ending) out.text(ending);
    out.byte(Byte.LineFeed);
    if (below) out.text(printer.lines(below, " ".repeat(indent + style.indent)));
    out.spaces(indent);
    out.byte(step > 0 ? Byte.CloseBrace : Byte.CloseBracket);
    return "";
  }
}
