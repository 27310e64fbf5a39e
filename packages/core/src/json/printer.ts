import { Byte } from "../bytes/byte.js";
import type { ByteWriter } from "../bytes/byte-writer.js";
import type { Tape } from "./tape.js";
import { Kind, Token } from "./token.js";

type Respell = (out: ByteWriter, tape: Tape, token: number) => void;

/** Prints the values of a tape. Scalars are copied as typed, except for the kinds that are respelled. */
export class JsonPrinter {
  static readonly compact = new JsonPrinter(false);
  static readonly spaced = new JsonPrinter(true);
  /** Spaced, with only the escapes that JSON requires: the style of `stringify`. */
  static readonly normalised = new JsonPrinter(true, Kind.String, (out, tape, token) =>
    out.text(JSON.stringify(tape.string(token))),
  );
  /** Writes tokens back as the model has them. */
  static readonly model = new JsonPrinter(false, Kind.Datetime, (out, tape, token) => {
    out.byte(Byte.At);
    tape.copyTo(out, token);
  });

  /**
   * With `isSpaced`, a space follows each comma and colon. `respell` writes the kinds in `respelled`,
   * by default as strings. `indent` is the spaces for each level; 0 keeps a value on one line.
   */
  constructor(
    private readonly isSpaced: boolean,
    private readonly respelled = 0,
    private readonly respell: Respell = JsonPrinter.quoteSpecial,
    readonly indent = 0,
  ) {}

  /** Writes a datetime or a number that JSON lacks as a string. */
  static quoteSpecial(out: ByteWriter, tape: Tape, token: number): void {
    const isBare = tape.kind(token) !== Kind.Datetime;
    if (isBare) out.byte(Byte.Quote);
    tape.copyTo(out, token);
    if (isBare) out.byte(Byte.Quote);
  }

  print(out: ByteWriter, tape: Tape, token: number, level = 0): void {
    const kind = tape.kind(token);
    if (kind & this.respelled) this.respell(out, tape, token);
    else if (kind & Kind.Container && (tape.hasGaps || this.isSpaced || tape.specials !== 0)) {
      this.printContainer(out, tape, token, level);
    } else out.copy(tape, tape.start(token), tape.end(token));
  }

  private printContainer(out: ByteWriter, tape: Tape, token: number, level: number): void {
    const { indent, isSpaced } = this;
    const isObject = tape.kind(token) === Kind.Object;
    const first = token + Token.Size;
    const stop = tape.next(token);
    out.byte(isObject ? Byte.OpenBrace : Byte.OpenBracket);
    for (let child = first; child < stop; child = tape.next(child)) {
      if (child > first) out.byte(Byte.Comma);
      if (indent > 0) out.breakLine(indent * (level + 1));
      else if (isSpaced && child > first) out.byte(Byte.Space);
      if (isObject) {
        this.print(out, tape, child);
        out.byte(Byte.Colon);
        if (isSpaced) out.byte(Byte.Space);
        child += Token.Size;
      }
      this.print(out, tape, child, level + 1);
    }
    if (indent > 0 && stop > first) out.breakLine(indent * level);
    out.byte(isObject ? Byte.CloseBrace : Byte.CloseBracket);
  }
}
