import type { LossCode } from "@fsonl/convert";
import type { DeferredLoss } from "@fsonl/engine/internal";

/** What YAML 1.1 takes for a line break, and 1.2 for text. */
export const OLD_BREAK = /[\x85\u2028\u2029]/;

export function oldBreakLoss(char: string): DeferredLoss {
  const message = `YAML 1.1 takes ${codePoint(char)} for a line break; it is read as text, as in 1.2`;
  return { code: "ambiguous-scalar", message };
}

export function isSymbol(plain: string): boolean {
  return plain.length > 1 && plain[0] === ":";
}

/** A loss that shows `text`, with other wording where the usual one does not fit. */
export function lossAbout(code: LossCode, text?: string): DeferredLoss {
  const message = "Ruby reads this as a symbol; it is read as a string";
  return { code, text, message: text && isSymbol(text) ? message : undefined };
}

export function codePoint(char: string): string {
  return `U+${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}
