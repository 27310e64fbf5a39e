import { Byte, Utf8 } from "@fsonl/core/internal";
import { isSymbol } from "../characters.js";
import { resolvePlain, type Version } from "../scalars.js";
import { type Cursor, UNSUPPORTED } from "./cursor.js";
import type { LossTracker } from "./loss-tracker.js";
import { isJsonLiteral, mayResolve } from "./scalar-checks.js";

/**
 * Decides the type of a plain scalar that was copied to the output with only an opening quote.
 * `start` is that quote's index, and `offset` is the scalar's position in the segment.
 */
export class ScalarResolver {
  /** The version that the options or a directive set, if any. */
  version: Version | undefined;

  constructor(
    private readonly cursor: Cursor,
    private readonly losses: LossTracker,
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
    if (length === start + '"<<'.length && Utf8.hasText(out, start, '"<<')) throw UNSUPPORTED;
    if (!mayResolve(out, start + 1, length)) return;
    const text = cursor.stringAt(start + 1, length);
    if (resolvePlain(text, this.version ?? "1.2") && !/^[yn]$/i.test(text)) {
      this.losses.add("key-as-string", offset);
    } else if (!this.version && isSymbol(text)) this.losses.add("ambiguous-scalar", offset, text);
  }

  private resolveValue(start: number, offset: number): void {
    const { cursor, version } = this;
    const text = cursor.stringAt(start + 1, cursor.length);
    const json = resolvePlain(text, version ?? "1.2");
    if (!version && (isSymbol(text) || json !== resolvePlain(text, "1.1")))
      this.losses.add("ambiguous-scalar", offset, text);
    if (json === undefined) cursor.write(Byte.Quote);
    else {
      cursor.length = start;
      cursor.writeAscii(json);
    }
  }
}
