import {
  type Context,
  checkHeapForParts,
  consume,
  type Data,
  eachRecord,
  type Flow,
  map,
  type Task,
} from "@fsonl/convert/internal";
import { encodeText, Kind } from "@fsonl/core/internal";
import { formatKey } from "./scalars.js";
import { TableWriter } from "./tables.js";
import { formatWrapper } from "@fsonl/convert/internal";

export function* write(data: Data, context: Context): Flow<Uint8Array> {
  const { rootKey = "items" } = context.options;
  const key = formatKey(rootKey);
  const wrapper = formatWrapper({ unwrap: rootKey, shape: data.shape });
  const isList = data.shape !== "document";
  const isArray = isList && !(yield* hasOnlyTables(data, context));

  if (isList) yield encodeText(isArray ? `${wrapper}${key} = [` : wrapper);
  let isEmpty = true;
  const blocks = eachRecord(data, false, context, (records) => {
    const writer = new TableWriter(records, context.options);
    return (root, out) => {
      isEmpty = false;
      checkHeapForParts(context, records.tape, root);
      if (isArray) {
        out.text("\n  ");
        writer.value(out, root, "  ");
        out.text(",");
      } else if (records.tape.kind(root) === Kind.Object) {
        writer.table(out, root, isList ? key : "", isList);
      } else {
        out.text(wrapper);
        writer.assignment(out, key, root);
      }
    };
  });
  yield* map(blocks, (block) => block.bytes);
  if (isArray) yield encodeText(isEmpty ? "]\n" : "\n]\n");
}

/** Whether the list can be `[[tables]]`, which it must be from its first item to its last. */
function* hasOnlyTables(data: Data, context: Context): Task<boolean> {
  let kinds = 0;
  const blocks = eachRecord(data, true, context, ({ tape }) => (root) => {
    kinds |= tape.kind(root);
  });
  yield* consume(blocks, () => (kinds & ~Kind.Object) !== 0);
  return kinds === Kind.Object;
}
