import type { FsonlError } from "@fsonl/core";
import type { DeferredLoss, SourceText } from "@fsonl/engine/internal";

/** The control characters that YAML allows only between quotes. */
const CONTROL = /[^\P{Cc}\t\n\r\x85]/u;

/** What YAML 1.1 takes for a line break, and 1.2 for text. */
export const OLD_BREAK = /[\x85\u2028\u2029]/;

export function oldBreakLoss(char: string): DeferredLoss {
  const message = `YAML 1.1 takes ${codePoint(char)} for a line break; it is read as text, as in 1.2`;
  return { code: "ambiguous-scalar", message };
}

/** Refuses NUL anywhere, and other control characters outside the quoted spans, which come in order. */
export function checkCharacters(
  source: SourceText,
  findQuoted: () => Iterable<readonly [start: number, end: number]>,
): void {
  const { text } = source;
  if (!CONTROL.test(text)) return;
  if (text.includes("\0")) throw refuse(source, text.indexOf("\0"));
  let from = 0;
  for (const [start, end] of [...findQuoted(), [text.length, text.length]]) {
    const at = text.slice(from, start).search(CONTROL);
    if (at >= 0) throw refuse(source, from + at);
    from = end;
  }
}

function refuse(source: SourceText, at: number): FsonlError {
  const char = source.text[at];
  const escaped = `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`;
  const reason =
    char === "\0"
      ? "there is a NUL byte, which YAML does not allow"
      : `the control character ${codePoint(char)} stands outside quotes`;
  const hint = `remove it, or write it as ${escaped} between double quotes`;
  return source.error("syntax_error", reason, at, at + 1, hint);
}

function codePoint(char: string): string {
  return `U+${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}
