import { Byte, ByteWriter, Kind, printValue, scanValue, Tape } from "@fsonl/core/internal";
import { MODEL_DIALECT } from "../../model/shape.js";
import { MODEL_STYLE } from "../../pipeline/records/json-style.js";
import { type PointerTree, specialKindOf } from "../../model/pointers.js";

/** A record adds its own braces to an argument, and a variadic parameter's brackets. */
const LEVELS_AROUND_ARGUMENT = 2;

/** Turns the strings that notes point at back into datetimes and numbers. */
export class Reviver {
  private readonly text = new ByteWriter();
  private readonly tape = new Tape(MODEL_DIALECT);

  /** Rewrites the record that `out` has from `start` on. True if anything was revived. */
  rewrite(out: ByteWriter, start: number, dates: PointerTree, numbers: PointerTree): boolean {
    const { text, tape } = this;
    text.append(out.peek().subarray(start));
    text.byte(Byte.LineFeed);
    tape.load(text.take());
    scanValue(tape, 0, -LEVELS_AROUND_ARGUMENT);
    const revive = (kinds: number) => (token: number) => {
      const kind = specialKindOf(tape, token);
      if (kind & kinds) tape.revive(token, kind);
    };
    dates.each(tape, 0, revive(Kind.Datetime));
    numbers.each(tape, 0, revive(Kind.NonFinite | Kind.Overflow));
    out.length = start;
    printValue(out, tape, 0, MODEL_STYLE);
    return tape.specials !== 0;
  }
}
