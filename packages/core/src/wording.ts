import type { Excerpt } from "./errors.js";

const LONGEST_QUOTE = 60;

/** Users' text as it appears in a message: in backticks, on one line, and not too long. */
export function quote(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `\`${short.replace(/[\p{Cc}\p{Cs}]/gu, (char) => JSON.stringify(char).slice(1, -1))}\``;
}

export function plural(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}

/** A size in the largest binary unit that divides it: how limits are stated. */
export function exactSize(bytes: number): string {
  const units = { GiB: 2 ** 30, MiB: 2 ** 20, KiB: 2 ** 10 };
  const unit = Object.entries(units).find(([, size]) => bytes % size === 0);
  return unit ? `${bytes / unit[1]} ${unit[0]}` : plural(bytes, "byte");
}

/** A hint, and how an editor can follow it: `fix` gives the new text for that which the error marks. */
export interface Advice {
  readonly hint?: string;
  readonly fix?: (marked: string) => string;
}

export type Hint = string | Advice;

export const Hint = {
  OLD_MAC: "the lines seem to end in a bare CR, as on old Macs; convert them with `tr '\\r' '\\n'`",

  /** A hint with each piece of advice on a line of its own. */
  join(...hints: (string | undefined)[]): string | undefined {
    return hints.filter(Boolean).join("\n") || undefined;
  },

  /** "did you mean …?" for the candidate nearest to `word`, if one is near enough. */
  suggest(word: string, candidates: Iterable<string>): string | undefined {
    return guess(word, candidates)?.hint;
  },
};

/** What `Hint.suggest` says, with the fix for an error that marks the word. */
export function guess(word: string, candidates: Iterable<string>): Advice | undefined {
  if (word.length > LONGEST_QUOTE) return undefined;
  let best: string | undefined;
  let least = Math.min(Math.floor(word.length / 3) + 1, word.length - 1, 3) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= least) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best === undefined ? undefined : didYouMean(best, word);
}

export function didYouMean(meant: string, typed: string): Advice {
  return { hint: `did you mean ${quote(meant)}?`, fix: (text) => text.replace(typed, () => meant) };
}

/** Insertions, deletions, replacements and swaps of neighbours. */
function editDistance(left: string, right: string): number {
  const rows = [Array.from({ length: right.length + 1 }, (_, index) => index)];
  for (let i = 1; i <= left.length; i++) {
    const row = [i];
    for (let j = 1; j <= right.length; j++) {
      const replace = rows[i - 1][j - 1] + (left[i - 1] === right[j - 1] ? 0 : 1);
      const swapped =
        i > 1 && j > 1 && left[i - 1] === right[j - 2] && left[i - 2] === right[j - 1];
      const swap = swapped ? rows[i - 2][j - 2] + 1 : replace;
      row.push(Math.min(replace, swap, rows[i - 1][j] + 1, row[j - 1] + 1));
    }
    rows.push(row);
  }
  return rows[left.length][right.length];
}

/** A hint for the common causes of a syntax error in any format, such as a merge conflict marker. */
export function diagnose({ text, start }: Excerpt): string | undefined {
  if (/^\s*(```|~~~)/.test(text)) return "this is a Markdown code fence; remove the fence lines";
  if (/^(<{7}|={7}|>{7})( |$)/.test(text)) return "this is a merge conflict marker; resolve it";
  if (text[start] === "\r") return Hint.OLD_MAC;
  if (text.startsWith("\x1b[", start)) {
    return "these are a terminal's colour codes; save it without colour";
  }
  if (text[start] === "\0") return "NUL bytes mean a binary file, or one that a crash left padded";
  if (/[“”‘’]/.test(text[start] ?? "")) return 'this is a typographic quote; write a plain `"`';
  if (text[start] === "\xa0" || /^\s*\xa0|:\xa0/.test(text)) {
    return "this line has a no-break space (U+00A0); write a plain one";
  }
  if (/^\s*\{[{%]/.test(text.slice(Math.max(start - 1, 0))) && /[}%]\}/.test(text)) {
    return "this looks like a template, as Helm and Jinja use; render it first";
  }
  const record = text.indexOf('{"');
  const hasPrefix = record > start && /^[\w[<(][^{"=]*[\s|:]$/.test(text.slice(0, record));
  if (hasPrefix && !/^\w+\(|^@/.test(text)) {
    return "this line has a prefix before its JSON, as loggers add; remove it with `sed 's/^[^{]*{/{/'`";
  }
  return undefined;
}
