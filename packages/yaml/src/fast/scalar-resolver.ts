import { Byte, decodeText, hasText } from "@fsonl/core/internal";
import { resolvePlain, type Version } from "../scalars.js";
import { type Cursor, NOT_PLAIN } from "./cursor.js";
import type { Losses } from "./loss-tracker.js";
import { isJsonLiteral, mayResolve } from "./scalar-checks.js";

/**
 * Settles what a plain scalar is, once it stands in the output as an open string. `start` is its
 * quote there, and `offset` its place in the piece. No text with an escape is anything but a string.
 */
export class Meanings {
  /** That of the options or of a directive, if there is one. */
  version: Version | undefined;

  constructor(
    private readonly cursor: Cursor,
    private readonly losses: Losses,
  ) {}

  closeValue(start: number, offset: number): void {
    const { cursor } = this;
    const { out, length } = cursor;
    if (isJsonLiteral(out, start + 1, length)) {
      for (let at = start + 1; at < length; at++) out[at - 1] = out[at];
      cursor.length--;
    } else if (mayResolve(out, start + 1, length)) this.resolveValue(start, offset);
    else cursor.write(Byte.Quote);
  }

  closeKey(start: number, offset: number): void {
    const { cursor } = this;
    const { out, length } = cursor;
    cursor.write(Byte.Quote);
    this.losses.atKey(start, cursor.length);
    if (length === start + '"<<'.length && hasText(out, start, '"<<')) throw NOT_PLAIN;
    if (!mayResolve(out, start + 1, length)) return;
    const text = decodeText(out, start + 1, length);
    if (resolvePlain(text, this.version ?? "1.2") && !/^[yn]$/i.test(text)) {
      this.losses.add("key-as-string", offset, cursor.length + ":".length);
    }
  }

  private resolveValue(start: number, offset: number): void {
    const { cursor, version } = this;
    const text = decodeText(cursor.out, start + 1, cursor.length);
    const json = resolvePlain(text, version ?? "1.2");
    if (!version && json !== resolvePlain(text, "1.1")) {
      this.losses.add("ambiguous-scalar", offset, start, text);
    }
    if (json === undefined) cursor.write(Byte.Quote);
    else {
      cursor.length = start;
      cursor.writeAscii(json);
    }
  }
}
