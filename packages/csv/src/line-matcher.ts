// The fast path of both first passes. Most lines tell nothing new about their columns, and a regular
// expression, which is compiled to machine code, finds that out far sooner than a scanner.
import { decodeText } from "@fsonl/core/internal";

/** Outside these sizes a block does not pay for compiling, or is mostly one long line. */
const [LEAST_BLOCK, LARGEST_BLOCK] = [2 ** 14, 2 ** 20];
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
    if (bytes.length < LEAST_BLOCK || bytes.length > LARGEST_BLOCK || this.wait-- > 0) return 0;
    const pattern = this.describe();
    const text = pattern && pattern.length <= LONGEST_PATTERN ? decodeText(bytes) : "";
    let end = 0;
    // Only then is a place in the text the same as in the bytes.
    if (text.length === bytes.length && !text.includes("\ufffd")) {
      const line = new RegExp(`${pattern}\\r?\\n`, "y");
      for (; line.test(text); this.count++) end = line.lastIndex;
    }
    this.backoff = end > bytes.length / 4 ? 0 : Math.min(2 * this.backoff + 1, MAX_BACKOFF);
    this.wait = this.backoff;
    return end;
  }
}
