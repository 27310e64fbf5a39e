import { Byte } from "@fsonl/core/internal";

/** Every directive has the first of these, and every header that we write the second. */
const MARKS = ["@schema", '@fsonl {"v"'].map((mark) => Buffer.from(mark));
const LEAD = /^\ufeff?[ \t\0]*(\/\/ )?$/;
const LONGEST_LEAD = 256;

/** The entries at the start of a log are looked at too, in case it has types without directives. */
const SAMPLE_SIZE = 2 ** 16;

/** Finds the lines of a log that may declare a type, at about the speed of reading it. */
export class DirectiveLines {
  readonly lines: string[] = [];
  /** The start of a line that the last chunk did not finish. */
  private open: Buffer[] = [];
  private hasSample = false;

  push(chunk: Uint8Array): void {
    const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    const end = bytes.lastIndexOf(Byte.LineFeed) + 1;
    const start = this.open.length > 0 ? bytes.indexOf(Byte.LineFeed) + 1 : 0;
    if (start > 0) this.search(Buffer.concat([...this.open.splice(0), bytes.subarray(0, start)]));
    this.search(bytes.subarray(start, end));
    if (end < bytes.length) this.open.push(Buffer.from(bytes.subarray(end)));
  }

  /** Takes a last line that has no end, as it will read once it is closed. */
  end(): void {
    if (this.open.length > 0) this.push(Uint8Array.of(Byte.LineFeed));
  }

  private search(bytes: Buffer): void {
    const found: [start: number, line: string][] = [];
    for (const mark of MARKS) {
      for (let at = bytes.indexOf(mark); at >= 0; ) {
        const start = bytes.lastIndexOf(Byte.LineFeed, at) + 1;
        const end = bytes.indexOf(Byte.LineFeed, at);
        const lead =
          at - start > LONGEST_LEAD && bytes[at - 1] !== Byte.Nul
            ? "?"
            : bytes.toString("utf8", start, at);
        if (LEAD.test(lead))
          found.push([start, lead.replace(/^[^/]*/, "") + bytes.toString("utf8", at, end)]);
        at = bytes.indexOf(mark, end);
      }
    }
    for (const [, line] of found.sort(([left], [right]) => left - right)) this.lines.push(line);
    if (this.hasSample || bytes.length === 0) return;
    this.hasSample = true;
    const names = bytes.toString("latin1", 0, SAMPLE_SIZE).match(/^\w+\(/gm);
    for (const name of new Set(names)) this.lines.push(`${name})`);
  }
}
