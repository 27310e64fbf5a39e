import type { DeferredLoss } from "@fsonl/engine/internal";

/** What YAML 1.1 takes for a line break, and 1.2 for text. */
export const OLD_BREAK = /[\x85\u2028\u2029]/;

export function oldBreakLoss(char: string): DeferredLoss {
  const message = `YAML 1.1 takes ${codePoint(char)} for a line break; it is read as text, as in 1.2`;
  return { code: "ambiguous-scalar", message };
}

/** The message for a plain scalar that starts with a colon. */
export const SYMBOL = "Ruby reads this as a symbol; it is read as a string";

export function codePoint(char: string): string {
  return `U+${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}
