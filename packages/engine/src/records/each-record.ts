import type { ByteWriter } from "@fsonl/core/internal";
import { type Context, contextFor } from "../streams/context.js";
import type { Block, Data } from "../streams/data.js";
import type { Flow } from "../streams/flow.js";
import { runStage } from "../streams/stage.js";
import { Records } from "./records.js";

/** Takes a record's token on the tape of `Records`, and its position in the list. */
type Visitor = (root: number, out: ByteWriter, index: number) => void;

/** Makes one pass over the records, and yields what the visitor writes. Most writers are built on this. */
export function eachRecord(
  data: Data,
  prepass: boolean,
  context: Context,
  createVisitor: (records: Records) => Visitor,
): Flow<Block> {
  const records = new Records(contextFor(prepass, context), data.shape);
  const visit = createVisitor(records);
  return runStage(
    {
      run(block, at, out) {
        const before = at.records;
        records.each(block, at, out, (root) => void visit(root, out, at.records));
        return { bytes: out.peek(), form: "source", count: at.records - before };
      },
      end: (at) => records.end(at),
    },
    data.blocks(prepass),
  );
}
