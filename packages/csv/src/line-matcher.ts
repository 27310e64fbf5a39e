// The fast path of both first passes. Most lines tell nothing new about their columns, and a regular
// expression, which is compiled to machine code, finds that out far sooner than a scanner.
import { Byte, Utf8 } from "@fsonl/core/internal";

/** A smaller block does not pay for compiling. */
const LEAST_BLOCK = 2 ** 14;
/** The bytes that are decoded at once, few enough for a cheap string, and the lines that one call matches. */
const [PIECE, BATCH] = [2 ** 15, 8];
const LONGEST_PATTERN = 2 ** 14;
const MAX_BACKOFF = 64;

export const INTEGER_PATTERN = "-?(?:[1-9]\\d*|0)";

/** The pattern for one of several. No two may match the same text, or a failure takes exponential time. */
export function oneOf(...patterns: (string | false | 0)[]): string {
  return `(?:${patterns.filter((pattern) => typeof pattern === "string").join("|") || "[]"})`;
}

export function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** Passes over the first lines of each block, as far as they match a pattern. */
export class LineMatcher {
  /** The number of lines that the last call passed. */
  count = 0;
  private backoff = 0;
  private wait = 1;

  /** `describe` gives the pattern for a line without its end, if there is one at present. */
  constructor(private readonly describe: () => string | undefined) {}

  /** Returns the start of the first line that is left. */
  skip(bytes: Uint8Array): number {
    this.count = 0;
    if (bytes.length < LEAST_BLOCK || this.wait-- > 0) return 0;
    const pattern = this.describe();
    const end = pattern && pattern.length <= LONGEST_PATTERN ? this.match(bytes, pattern) : 0;
    this.backoff = end > bytes.length / 4 ? 0 : Math.min(2 * this.backoff + 1, MAX_BACKOFF);
    this.wait = this.backoff;
    return end;
  }

  private match(bytes: Uint8Array, pattern: string): number {
    const lines = new RegExp(`(?:${pattern}\\r?\\n){${BATCH}}`, "y");
    for (let start = 0; ; ) {
      const end = bytes.lastIndexOf(Byte.LineFeed, start + PIECE) + 1;
      const text = Utf8.decode(bytes, start, Math.max(start, end));
      // Bytes that are not UTF-8 are for the scanner to report.
      if (text.includes("\ufffd")) return start;
      let passed = 0;
      for (; lines.test(text); this.count += BATCH) passed = lines.lastIndex;
      if (passed === 0) return start;
      start = end - Utf8.encode(text.slice(passed)).length;
    }
  }
}
