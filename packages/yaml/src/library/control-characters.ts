import type { FsonlError } from "@fsonl/core";
import type { SourceText } from "@fsonl/engine/internal";
import { codePoint } from "../characters.js";
import { findSpans } from "./lexer.js";

/** The control characters that YAML allows only between quotes. */
const CONTROL = /[^\P{Cc}\t\n\r\x85]/u;

/** Refuses NUL anywhere, and other control characters outside quotes. */
export function checkCharacters(source: SourceText): void {
  const { text } = source;
  if (!CONTROL.test(text)) return;
  if (text.includes("\0")) throw errorAt(source, text.indexOf("\0"));
  const quoted: [number, number][] = [];
  findSpans(text, quoted);
  let from = 0;
  for (const [start, end] of [...quoted, [text.length, text.length]]) {
    const at = text.slice(from, start).search(CONTROL);
    if (at >= 0) throw errorAt(source, from + at);
    from = end;
  }
}

function errorAt(source: SourceText, at: number): FsonlError {
  const char = source.text[at];
  const escaped = `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`;
  const reason =
    char === "\0"
      ? "there is a NUL byte, which YAML does not allow"
      : `the control character ${codePoint(char)} stands outside quotes`;
  const hint = `remove it, or write it as ${escaped} between double quotes`;
  return source.error("syntax_error", reason, at, at + 1, hint);
}
