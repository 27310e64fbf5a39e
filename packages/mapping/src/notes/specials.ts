import { Kind, overflows, type Tape, Token } from "@fsonl/core/internal";
import { datetimeKind } from "@fsonl/engine";
import { Pointers } from "@fsonl/engine/internal";

// FSONL carries datetimes and odd numbers as strings, at which a note points.

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

/** Pointers to every token of the given kinds in a value. */
export function findPointers(tape: Tape, root: number, kinds: number): string[] {
  const pointers: string[] = [];
  const visit = (token: number, pointer: string): void => {
    if (tape.kind(token) & kinds) pointers.push(pointer);
    else if (countKinds(tape, token, kinds, 1) > 0) {
      Pointers.eachChild(tape, token, (child, step) => visit(child, `${pointer}/${step}`));
    }
  };
  if (tape.specials & kinds) visit(root, "");
  return pointers;
}

/** How many tokens of a value have one of the kinds, counting no further than `most`. */
export function countKinds(tape: Tape, root: number, kinds: number, most: number): number {
  let count = 0;
  for (let token = root; token < tape.next(root) && count < most; token += Token.Size) {
    if (tape.kind(token) & kinds) count++;
  }
  return count;
}

/** The special kind that a string token can stand for, or 0. A string that was edited into something else gives 0. */
export function specialKindOf(tape: Tape, token: number): number {
  if (tape.kind(token) !== Kind.String) return 0;
  const text = tape.text(token).slice(1, -1);
  if (/^(NaN|-?Infinity)$/.test(text)) return Kind.NonFinite;
  if (NUMBER.test(text)) return overflows(text) ? Kind.Overflow : 0;
  return datetimeKind(text) ? Kind.Datetime : 0;
}

/** Turns the strings that notes point at back into datetimes and numbers. */
export function revive(tape: Tape, dates: Pointers, numbers: Pointers): void {
  const reviver = (kinds: number) => (token: number) => {
    const kind = specialKindOf(tape, token);
    if (kind & kinds) tape.revive(token, kind);
  };
  dates.each(tape, 0, reviver(Kind.Datetime));
  numbers.each(tape, 0, reviver(Kind.NonFinite | Kind.Overflow));
}
