import type { TargetRules } from "@fsonl/convert/internal";
import { type Definition, fits64Bits } from "@fsonl/convert/kit";
import { Kind, type Tape } from "@fsonl/core/internal";

export const HOLDS: Definition["holds"] = {
  null: false,
  number: fits64Bits,
  datetime: () => true,
  nonFinite: () => "keep",
};

const NON_FINITE: Record<string, string> = { NaN: "nan", Infinity: "inf", "-Infinity": "-inf" };
/** Control characters, but for the tab and the line feed. */
const UNPRINTABLE = /[^\P{Cc}\t\n]/u;

/** Spells a scalar as TOML 1.0. `mayBreak` allows a multi-line string. */
export function formatScalar(
  rules: TargetRules,
  tape: Tape,
  token: number,
  mayBreak: boolean,
): string {
  const kind = tape.kind(token);
  const isQuoted = kind === Kind.String || kind === Kind.Datetime;
  const original = isQuoted ? rules.wellFormed(tape.string(token), token) : tape.text(token);
  const scalar = rules.adapt({ kind: "string", text: original, token }, kind);
  const { text } = scalar;
  if (scalar.kind === "datetime") return text.toUpperCase();
  if (scalar.kind !== "string") return kind === Kind.NonFinite ? NON_FINITE[text] : text;
  return mayBreak && isQuoted && text.trimEnd().includes("\n") ? multiLine(text) : singleLine(text);
}

export function formatKey(key: string): string {
  return /^[\w-]+$/.test(key) ? key : singleLine(key);
}

function singleLine(text: string): string {
  if (/["\\]/.test(text) && !/['\p{Cc}]/u.test(text)) return `'${text}'`;
  return `"${text.replace(/["\\\p{Cc}]/gu, escapeCharacter)}"`;
}

function multiLine(text: string): string {
  if (text.includes("\\") && !UNPRINTABLE.test(text) && !/'''|'$/.test(text)) {
    return `'''\n${text}'''`;
  }
  return `"""\n${text.replace(/\\|"(?=""|$)|[^\P{Cc}\t\n]/gu, escapeCharacter)}"""`;
}

/** TOML's escapes are JSON's, and DEL needs one too. */
function escapeCharacter(character: string): string {
  return character < "\x7f"
    ? JSON.stringify(character).slice(1, -1)
    : `\\u00${character.charCodeAt(0).toString(16)}`;
}
