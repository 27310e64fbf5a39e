import { Kind, type Tape } from "@fsonl/core/internal";
import { type PointerTree, specialKindOf } from "@fsonl/engine/internal";

/** Turns the strings that notes point at back into datetimes and numbers. */
export function revive(tape: Tape, dates: PointerTree, numbers: PointerTree): void {
  const reviver = (kinds: number) => (token: number) => {
    const kind = specialKindOf(tape, token);
    if (kind & kinds) tape.revive(token, kind);
  };
  dates.each(tape, 0, reviver(Kind.Datetime));
  numbers.each(tape, 0, reviver(Kind.NonFinite | Kind.Overflow));
}
