import {
  Byte,
  type ByteWriter,
  COMPACT,
  copyToken,
  Kind,
  type PrintStyle,
  printValue,
  type Tape,
} from "@fsonl/core/internal";
import type { Shape } from "../model/shape.js";
import type { Context } from "../streams/context.js";
import type { Stage } from "../streams/stage.js";
import { Records } from "./records.js";

/** Writes tokens back as the model has them. */
export const MODEL_STYLE: PrintStyle = {
  ...COMPACT,
  respelled: Kind.Datetime,
  respell(out, tape, token) {
    out.byte(Byte.At);
    copyToken(out, tape, token);
  },
};

/** Writes a special token as a string. */
export function quoteToken(out: ByteWriter, tape: Tape, token: number): void {
  const isBare = tape.kind(token) !== Kind.Datetime;
  if (isBare) out.byte(Byte.Quote);
  copyToken(out, tape, token);
  if (isBare) out.byte(Byte.Quote);
}

/** Writes standard JSON, and reports what that changes. */
export function jsonStyle(records: Records, { options }: Context, indent = 0): PrintStyle {
  const { nonFinite } = options;
  return {
    spaced: indent > 0,
    indent,
    respelled: nonFinite === "keep" ? Kind.Datetime : Kind.Datetime | Kind.NonFinite,
    respell(out, tape, token) {
      const isDatetime = tape.kind(token) === Kind.Datetime;
      records.lose(isDatetime ? "datetime-as-string" : "non-finite", token);
      if (!isDatetime && nonFinite === "null") out.text("null");
      else quoteToken(out, tape, token);
    },
  };
}

/** Writes each record as a line of compact JSON. */
export function compactStage(shape: Shape, context: Context): Stage {
  const records = new Records(context, shape);
  const style = jsonStyle(records, context);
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
        printValue(out, records.tape, root, style);
        out.byte(Byte.LineFeed);
      });
      return { bytes: out.peek(), form: "json", count: at.records - before };
    },
    end: (at) => records.end(at),
  };
}
