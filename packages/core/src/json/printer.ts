import { Byte } from "../bytes/ascii.js";
import type { ByteWriter } from "../bytes/byte-writer.js";
import { Kind, type Tape, Token } from "./tape.js";

/** How to print a value. Scalars are copied as typed, except for the kinds in `respelled`. */
export interface PrintStyle {
  /** Whether a space follows each comma and colon. */
  readonly spaced: boolean;
  /** Spaces for each level, with a line for each item. 0 keeps the value on one line. */
  readonly indent: number;
  /** The kinds of scalar that `respell` writes in its own way. */
  readonly respelled: number;
  readonly respell: (out: ByteWriter, tape: Tape, token: number) => void;
}

export function copyToken(out: ByteWriter, tape: Tape, token: number): void {
  out.copy(tape, tape.start(token), tape.end(token));
}

export const COMPACT: PrintStyle = { spaced: false, indent: 0, respelled: 0, respell: copyToken };
export const SPACED: PrintStyle = { ...COMPACT, spaced: true };

/** Spaced, with only the escapes that JSON requires: the style of `stringify`. */
export const NORMALISED: PrintStyle = {
  ...SPACED,
  respelled: Kind.String,
  respell: (out, tape, token) => out.text(JSON.stringify(tape.string(token))),
};

export function printValue(
  out: ByteWriter,
  tape: Tape,
  token: number,
  style: PrintStyle,
  level = 0,
): void {
  const kind = tape.kind(token);
  if (kind & style.respelled) style.respell(out, tape, token);
  else if (kind & Kind.Container && !canCopy(tape, style)) {
    printContainer(out, tape, token, style, level);
  } else out.copy(tape, tape.start(token), tape.end(token));
}

/** Whether the text of the tape's containers is already in this style. */
function canCopy(tape: Tape, style: PrintStyle): boolean {
  return !tape.hasGaps && !style.spaced && tape.specials === 0;
}

function printContainer(
  out: ByteWriter,
  tape: Tape,
  token: number,
  style: PrintStyle,
  level: number,
) {
  const isObject = tape.kind(token) === Kind.Object;
  const first = token + Token.Size;
  const stop = tape.next(token);
  out.byte(isObject ? Byte.OpenBrace : Byte.OpenBracket);
  for (let child = first; child < stop; child = tape.next(child)) {
    if (child > first) out.byte(Byte.Comma);
    if (style.indent > 0) out.breakLine(style.indent * (level + 1));
    else if (style.spaced && child > first) out.byte(Byte.Space);
    if (isObject) {
      printValue(out, tape, child, style);
      out.byte(Byte.Colon);
      if (style.spaced) out.byte(Byte.Space);
      child += Token.Size;
    }
    printValue(out, tape, child, style, level + 1);
  }
  if (style.indent > 0 && stop > first) out.breakLine(style.indent * level);
  out.byte(isObject ? Byte.CloseBrace : Byte.CloseBracket);
}
