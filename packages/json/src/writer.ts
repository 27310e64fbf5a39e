import {
  type Context,
  type Data,
  eachRecord,
  type Flow,
  jsonStyle,
  map,
} from "@fsonl/convert/internal";
import { Byte, breakLine, encodeText, printValue } from "@fsonl/core/internal";

const DEFAULT_INDENT = 2;

export function* write(data: Data, context: Context): Flow<Uint8Array> {
  const { indent = DEFAULT_INDENT } = context.options;
  const isList = data.shape !== "document";
  let isEmpty = true;
  const items = eachRecord(data, false, context, (records) => {
    const style = jsonStyle(records, context, indent);
    return (root, out, index) => {
      if (isList) out.byte(index === 0 ? Byte.OpenBracket : Byte.Comma);
      if (isList && indent > 0) breakLine(out, indent);
      printValue(out, records.tape, root, style, isList ? 1 : 0);
      isEmpty = false;
    };
  });
  yield* map(items, (block) => block.bytes);
  const closing = isEmpty ? "[]" : indent > 0 ? "\n]" : "]";
  yield encodeText(isList ? `${closing}\n` : "\n");
}
