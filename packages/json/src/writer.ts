import { Byte, encodeText, Limit } from "@fsonl/core/internal";
import {
  CommentPrinter,
  type Context,
  type Data,
  type Flow,
  map,
  Records,
} from "@fsonl/engine/internal";
import { JsoncWriter } from "./jsonc-writer.js";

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
    const spacious = records.jsonPrinter(indent || DEFAULT_INDENT);
    const commented = new JsoncWriter(records, printer, spacious);
    last = records;
    return (root, out, index) => {
      // Growing the buffer step by step would copy a large document several times.
      if (!isList) out.reserve(Math.min(tape.end(root) * USUAL_GROWTH, Limit.Size));
      if (annotations.head.length > 0) out.text(printer.lines(annotations.head));
      if (isList) out.byte(index === 0 ? Byte.OpenBracket : Byte.Comma);
      if (after) out.text(after);
      if (annotations.isPresent) {
        if (isList) out.byte(Byte.LineFeed);
        after = commented.write(out, root, isList ? 1 : 0);
      } else {
        if (isList && (indent > 0 || after)) out.breakLine(indent);
        style.print(out, tape, root, isList ? 1 : 0);
        after = "";
      }
      isEmpty = false;
    };
  });
  yield* map(items, (block) => block.bytes);
  const closing = isEmpty ? "[]" : indent > 0 || after ? "\n]" : "]";
  const foot = printer.lines(last?.annotations.foot);
  const hasNoValue = isEmpty && foot && data.shape === "documents";
  yield encodeText(hasNoValue ? foot : `${after}${isList ? closing : ""}\n${foot}`);
}
