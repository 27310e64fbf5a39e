import { Byte } from "@fsonl/core/internal";
import type { Context } from "../streams/context.js";
import type { Shape } from "../streams/data.js";
import type { Stage } from "../streams/stage.js";
import { Records } from "./records.js";

/** Writes each record as a line of compact JSON. */
export function compactStage(shape: Shape, context: Context): Stage {
  const records = new Records(context, shape);
  const printer = records.jsonPrinter();
  return {
    spec: { stage: "compact", options: context.options },
    run(block, at, out) {
      if (block.form === "json") {
        at.records += block.count;
        return block;
      }
      const before = at.records;
      out.reserve(block.bytes.length);
      records.each(block, at, out, (root) => {
        printer.print(out, records.tape, root);
        out.byte(Byte.LineFeed);
      });
      return { bytes: out.peek(), form: "json", count: at.records - before };
    },
    end: (at) => records.end(at),
  };
}
