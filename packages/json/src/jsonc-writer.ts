import { type ByteWriter, Kind, type PrintStyle, printValue, Token } from "@fsonl/core/internal";
import type { CommentPrinter, Records } from "@fsonl/engine/internal";

/** Writes JSON with its comments. */
export class JsoncWriter {
  constructor(
    private readonly records: Records,
    private readonly printer: CommentPrinter,
    private readonly style: PrintStyle,
  ) {}

  /** Writes a value from the start of a line, and gives the comment that has to follow its comma. */
  write(out: ByteWriter, token: number, level: number, key?: number): string {
    const { printer, style } = this;
    const { tape, annotations } = this.records;
    const { above, after, below } = annotations.of(token) ?? {};
    const indent = " ".repeat(level * style.indent);
    out.text(
      `${printer.lines(above, indent)}${indent}${key === undefined ? "" : `${tape.text(key)}: `}`,
    );
    if (!(tape.kind(token) & Kind.Container) || (tape.isEmpty(token) && !below)) {
      printValue(out, tape, token, style, level);
      return printer.after(after);
    }
    const isObject = tape.kind(token) === Kind.Object;
    out.text(isObject ? "{" : "[");
    let [comma, ending] = ["", printer.after(after)];
    for (const child of tape.children(token)) {
      out.text(`${comma}${ending}\n`);
      ending = isObject
        ? this.write(out, child + Token.Size, level + 1, child)
        : this.write(out, child, level + 1);
      comma = ",";
    }
    out.text(
      `${ending}\n${printer.lines(below, indent + " ".repeat(style.indent))}${indent}${isObject ? "}" : "]"}`,
    );
    return "";
  }
}
