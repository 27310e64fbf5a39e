import { Wrapper } from "@fsonl/convert/internal";
import { Kind, Utf8 } from "@fsonl/core/internal";
import { type Context, type Data, Flow, Records, type Task } from "@fsonl/engine/internal";
import { formatKey } from "./scalars.js";
import { TableWriter } from "./tables.js";

export function* write(data: Data, context: Context): Flow<Uint8Array> {
  const wrapper = new Wrapper(data.shape, context.options.rootKey);
  const key = formatKey(wrapper.key);
  const isList = data.shape !== "document";
  const kinds = isList ? yield* findKinds(data, context) : 0;
  // A stream of no documents, as a file of comments is, has nothing to wrap.
  const isWrapped = isList && (kinds !== 0 || data.shape === "list");
  const isArray = isWrapped && kinds !== Kind.Object;

  if (isWrapped) yield Utf8.encode(wrapper.note("#"));
  let isEmpty = true;
  let foot = () => "";
  const blocks = Records.pass(data, false, context, (records) => {
    const writer = new TableWriter(records, context);
    const { tape, annotations } = records;
    foot = () => writer.comments.lines(annotations.foot);
    return (root, out) => {
      records.checkHeap(root);
      const isTable = tape.kind(root) === Kind.Object;
      if (!isList && !isTable) out.text(wrapper.note("#"));
      if (isEmpty)
        out.text(writer.comments.lines(annotations.head) + (isArray ? `${key} = [\n` : ""));
      isEmpty = false;
      if (isArray) writer.item(out, root, "  ");
      else if (isTable) writer.table(out, root, isList ? key : "", isList);
      else writer.assignment(out, key, root);
    };
  });
  yield* Flow.map(blocks, (block) => block.bytes);
  yield Utf8.encode((isArray ? `${isEmpty ? `${key} = [` : ""}]\n` : "") + foot());
}

/** The records' kinds as bit flags. The first non-table ends it, as that rules out `[[tables]]`. */
function* findKinds(data: Data, context: Context): Task<number> {
  let kinds = 0;
  const blocks = Records.pass(data, true, context, ({ tape }) => (root) => {
    kinds |= tape.kind(root);
  });
  yield* Flow.consume(blocks, () => (kinds & ~Kind.Object) !== 0);
  return kinds;
}
