import { FsonlError } from "@fsonl/core";
import { Hint } from "@fsonl/core/internal";

/** The bytes that one checksum covers. */
const SPAN = 2 ** 16;

const ODD_MULTIPLIER = 0x9e3779b1;

/**
 * Makes the readings of a source, one after another, give the same bytes, without keeping them:
 * what was inferred from one reading is trusted in the next.
 */
export class Snapshot {
  private readonly checksums: number[] = [];
  /** The bytes after the last whole span. */
  private readonly tail = new Uint8Array(SPAN);
  private size = 0;
  private isComplete = false;

  /** Bytes that were seen before are held back until their span is known to be unchanged. */
  async *read(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    const held = new Uint8Array(SPAN);
    let position = 0;
    for await (let rest of chunks) {
      while (rest.length > 0 && position < this.size) {
        const start = position % SPAN;
        const count = Math.min(rest.length, SPAN - start, this.size - position);
        held.set(rest.subarray(0, count), start);
        rest = rest.subarray(count);
        position += count;
        if (start + count < SPAN && position < this.size) continue;
        const span = held.subarray(0, start + count);
        if (!this.matches(span, position)) throw changed("changed");
        yield span;
      }
      if (position < this.size) continue;
      // What a log has gained since was not part of the inference.
      if (this.isComplete) return;
      this.extend(rest);
      position = this.size;
      yield rest;
    }
    if (position < this.size) throw changed("became shorter");
    this.isComplete = true;
  }

  private matches(span: Uint8Array, end: number): boolean {
    if (span.length === SPAN) return checksum(span) === this.checksums[end / SPAN - 1];
    for (let at = 0; at < span.length; at++) if (span[at] !== this.tail[at]) return false;
    return true;
  }

  private extend(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; ) {
      const start = this.size % SPAN;
      const piece = chunk.subarray(at, at + SPAN - start);
      this.tail.set(piece, start);
      at += piece.length;
      this.size += piece.length;
      if (this.size % SPAN === 0) this.checksums.push(checksum(this.tail));
    }
  }
}

/** Each step can be undone, so a change within one word always shows. It guards against accidents only. */
function checksum(span: Uint8Array): number {
  const words = new Int32Array(span.buffer);
  let sum = 0;
  for (let at = 0; at < words.length; at++) {
    sum = Math.imul(sum ^ words[at], ODD_MULTIPLIER);
    sum ^= sum >>> 15;
  }
  return sum;
}

function changed(how: string): FsonlError {
  const hint = Hint.join(
    "the function has to open the same data afresh each time, and it may only grow",
    "or pass the stream itself, which is read once and kept in memory",
  );
  return new FsonlError("convert_error", `the source ${how} while it was being read`, { hint });
}
