import { checkWellFormed, replaceNull } from "@fsonl/convert/internal";
import { fits64Bits } from "@fsonl/convert/kit";
import { Kind } from "@fsonl/core/internal";
import { type Context, isInferredDatetime, type Records } from "@fsonl/engine/internal";

const NON_FINITE: Record<string, string> = { NaN: "nan", Infinity: "inf", "-Infinity": "-inf" };
/** Control characters, but for the tab and the line feed. */
const UNPRINTABLE = /[^\P{Cc}\t\n]/u;

/** Spells scalars and keys as TOML 1.0, and reports what that changes. */
export class Scalars {
  constructor(
    private readonly records: Records,
    private readonly context: Context,
  ) {}

  /** `mayBreak` allows a multi-line string. */
  value(token: number, mayBreak: boolean): string {
    const { records } = this;
    const { tape } = records;
    switch (tape.kind(token)) {
      case Kind.String: {
        const text = this.checked(tape.string(token), token);
        if (this.context.options.inferDates && isInferredDatetime(text)) return text.toUpperCase();
        return mayBreak && text.trimEnd().includes("\n") ? multiLine(text) : singleLine(text);
      }
      case Kind.Datetime:
        return tape.string(token).toUpperCase();
      case Kind.NonFinite:
        return NON_FINITE[tape.text(token)];
      case Kind.Null:
        return singleLine(this.checked(replaceNull(records, this.context, token), token));
      default: {
        const text = tape.text(token);
        if (tape.kind(token) !== Kind.Overflow && (text.length < 19 || fits64Bits(text)))
          return text;
        records.lose("number-as-string", token);
        return `"${text}"`;
      }
    }
  }

  /** `token` is the key's value, for errors. */
  key(key: string, token: number): string {
    return formatKey(this.checked(key, token));
  }

  private checked(text: string, token: number): string {
    return checkWellFormed(this.records, this.context, text, token);
  }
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
