import { Limit } from "../limits.js";
import { Hint } from "../wording.js";
import { Byte } from "./byte.js";
import { ByteWriter } from "./byte-writer.js";
import { chunksOf, type Source } from "./chunks.js";
import { SpanError } from "./span-error.js";

/**
 * Regroups chunks into blocks of whole lines. Every block ends in LF and is valid until the next
 * is asked for. A line longer than `maxSize` is an error, raised before more of it is read.
 */
export class LineBlocks {
  /** The start of a line whose end has not come yet. */
  private pending: Uint8Array[] = [];
  private pendingSize = 0;
  private readonly block = new ByteWriter();

  constructor(private readonly maxSize: number) {}

  *push(chunk: Uint8Array): Generator<Uint8Array> {
    // With pieces no larger than the limit, only the line that began earlier can exceed it.
    const step = Math.min(Limit.Block, this.maxSize);
    for (let start = 0; start < chunk.length; start += step) {
      const piece = chunk.subarray(start, start + step);
      const end = piece.lastIndexOf(Byte.LineFeed) + 1;
      const firstEnd = end === 0 ? piece.length : piece.indexOf(Byte.LineFeed);
      if (this.pendingSize + firstEnd > this.maxSize) throw this.tooLong();
      if (end > 0) yield this.join(piece.subarray(0, end));
      if (end < piece.length) this.pending.push(new Uint8Array(piece.subarray(end)));
      this.pendingSize += piece.length - end;
    }
  }

  /** The last line, if it had no ending. */
  *end(): Generator<Uint8Array> {
    if (this.pendingSize === 0) return;
    // A second CR keeps a final bare one from passing as half of a CRLF.
    const bare = this.pending.at(-1)?.at(-1) === Byte.CarriageReturn;
    yield this.join(Uint8Array.from(bare ? [Byte.CarriageReturn, Byte.LineFeed] : [Byte.LineFeed]));
  }

  private join(last: Uint8Array): Uint8Array {
    if (this.pendingSize === 0) return last;
    this.block.reserve(this.pendingSize + last.length);
    for (const piece of this.pending) this.block.append(piece);
    this.block.append(last);
    this.pending = [];
    this.pendingSize = 0;
    return this.block.take();
  }

  private tooLong(): SpanError {
    const oldMac = this.pending.slice(0, 2).some((piece) => piece.includes(Byte.CarriageReturn));
    return SpanError.tooLarge("this line", this.maxSize, oldMac ? Hint.OLD_MAC : undefined);
  }
}

export async function* lineBlocks(source: Source, signal?: AbortSignal): AsyncIterable<Uint8Array> {
  const blocks = new LineBlocks(Limit.Size);
  for await (const chunk of chunksOf(source, signal)) yield* blocks.push(chunk);
  yield* blocks.end();
}
