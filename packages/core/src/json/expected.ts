import { isDigit, isNameStart, skipWord } from "../bytes/ascii.js";
import { Byte } from "../bytes/byte.js";
import { SpanError, syntaxErrorAt } from "../bytes/span-error.js";
import { sequenceLength, Utf8 } from "../bytes/utf8.js";
import { didYouMean, guess, type Hint, quote } from "../wording.js";

/** The error "expected `what`, but found …" for the text at `at`. */
export function expected(bytes: Uint8Array, at: number, what: string, hint?: Hint): SpanError {
  const byte = bytes[at];
  const syntaxError = (found: string, end: number, advice = hint) =>
    syntaxErrorAt(`expected ${what}, but found ${found}`, at, end, advice);
  if (at >= bytes.length - 1 && byte !== Byte.LineFeed)
    return syntaxError("the end of the input", at);
  if (endsLine(bytes, at)) return syntaxError("the end of the line", at);
  const length = byte < Byte.High ? 1 : sequenceLength(bytes, at);
  if (length === 0) return encodingError(bytes, at);
  const end = isNameStart(byte) || isDigit(byte) ? skipWord(bytes, at) : at + length;
  const text = Utf8.decode(bytes, at, end);
  if (text === " ") return syntaxError("a space", end);
  if (text === "'") return syntaxError("`'`", end, "strings and keys take double quotes");
  return syntaxError(/^[\p{C}\p{Z}]$/u.test(text) ? codePointName(text) : quote(text), end);
}

export function expectedKey(bytes: Uint8Array, at: number): SpanError {
  const isBare = /^[\w$]+\s*:/.test(Utf8.decode(bytes, at, Math.min(at + 80, bytes.length)));
  return expected(bytes, at, "a key in double quotes", isBare ? "quote it" : undefined);
}

/** The error for a missing value at `at`, with a hint for the common mistakes. */
export function expectedValue(bytes: Uint8Array, at: number): SpanError {
  if (bytes[at] === Byte.Minus) return expected(bytes, at + 1, "a digit after the minus sign");
  const word = Utf8.decode(bytes, at, skipWord(bytes, at));
  let hint: Hint | undefined;
  if (/^(None|nil|undefined)$/.test(word)) hint = didYouMean("null", word);
  else if (/^(nan|inf|infinity)$/i.test(word)) hint = "write it as a string, or as `null`";
  else if (word) hint = guess(word, ["true", "false", "null"]) ?? "text needs double quotes";
  else if (bytes[at] === Byte.Dot) hint = "a fraction needs a digit before its dot";
  else if ("#/".includes(String.fromCharCode(bytes[at]))) hint = "a comment cannot stand here";
  else if (bytes[at] === Byte.Plus) hint = "a number takes no plus sign";
  else if ("]})".includes(String.fromCharCode(bytes[at]))) hint = "is there a comma too many?";
  return expected(bytes, at, "a value", hint);
}

function encodingError(bytes: Uint8Array, at: number): SpanError {
  return new SpanError(
    "encoding_error",
    `byte 0x${bytes[at].toString(16).toUpperCase()} is not valid UTF-8 here`,
    { start: at, end: at + 1 },
    "if the file is in a code page, name it with --encoding NAME, such as windows-1252\nor save it as UTF-8",
  );
}

/** The end of the character at `at`, which must be valid. */
export function skipCharacter(bytes: Uint8Array, at: number): number {
  const length = bytes[at] < Byte.High ? 1 : sequenceLength(bytes, at);
  if (length === 0) throw encodingError(bytes, at);
  return at + length;
}

/** Whether an LF or a CRLF stands at `at`. */
export function endsLine(bytes: Uint8Array, at: number): boolean {
  const byte = bytes[at];
  return (
    byte === Byte.LineFeed || (byte === Byte.CarriageReturn && bytes[at + 1] === Byte.LineFeed)
  );
}

export function codePointName(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
}
