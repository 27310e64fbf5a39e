import { Byte, LineBlocks } from "@fsonl/core/internal";

/** Every directive has the first of these, and every header that we write the second. */
const MARKS = ["@schema", '@fsonl {"v"'].map((mark) => Buffer.from(mark));
const LEAD = /^\ufeff?[ \t\0]*(\/\/ )?$/;
const LONGEST_LEAD = 256;

/** The entries at the start of a log are looked at too, in case it has types without directives. */
const SAMPLE_SIZE = 2 ** 16;

/** Finds the lines of a log that may declare a type, at about the speed of reading it. */
export class DirectiveLines {
  readonly lines: string[] = [];
  private readonly blocks = new LineBlocks(Number.POSITIVE_INFINITY);
  private hasSample = false;

  push(chunk: Uint8Array): void {
    for (const { buffer, byteOffset, length } of this.blocks.push(chunk))
      this.search(Buffer.from(buffer, byteOffset, length));
  }

  private search(bytes: Buffer): void {
    const found: [start: number, line: string][] = [];
    for (const mark of MARKS) {
      for (let at = bytes.indexOf(mark); at >= 0; ) {
        const start = bytes.lastIndexOf(Byte.LineFeed, at) + 1;
        const end = bytes.indexOf(Byte.LineFeed, at);
        const isNear = at - start <= LONGEST_LEAD || bytes[at - 1] === Byte.Nul;
        const lead = isNear && LEAD.exec(bytes.toString("utf8", start, at));
        if (lead) found.push([start, (lead[1] ?? "") + bytes.toString("utf8", at, end)]);
        at = bytes.indexOf(mark, end);
      }
    }
    for (const [, line] of found.sort(([left], [right]) => left - right)) this.lines.push(line);
    if (this.hasSample) return;
    this.hasSample = true;
    const names = bytes.toString("latin1", 0, SAMPLE_SIZE).match(/^\w+\(/gm);
    for (const name of new Set(names)) this.lines.push(`${name})`);
  }
}
