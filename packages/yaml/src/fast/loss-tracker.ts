import type { LossCode } from "@fsonl/convert";
import { ByteWriter, countLines, decodeText, formatPath } from "@fsonl/core/internal";
import { addLosses, type DeferredLoss, type Report } from "@fsonl/engine/internal";
import { type Cursor, NOT_PLAIN } from "./cursor.js";

/** Well below the limit of nesting, so that the general reader alone meets that. */
const DEEPEST = 128;

const COMMENTS = "comments-dropped";

interface Found {
  count: number;
  /** Of the first: its place in the piece and in the data, and the scalar to show. */
  readonly offset: number;
  readonly path?: string;
  readonly text?: string;
}

/** The losses of a piece, which wait until all of it is accepted, and the path that they name. */
export class Losses {
  /** The number of steps in the path. */
  depth = 0;
  /** A step is an index, with an end of 0, or the place of a key in the output. */
  private readonly starts = new Float64Array(DEEPEST);
  private readonly ends = new Int32Array(DEEPEST);
  private readonly found = new Map<LossCode, Found>();
  /** Where losses are deferred: each one, and where its value starts in the output. */
  private deferred: { code: LossCode; offset: number; text?: string; value: number }[] | undefined;

  constructor(private readonly cursor: Cursor) {}

  clear(defers: boolean): void {
    this.deferred = defers ? [] : undefined;
    this.depth = 0;
    this.found.clear();
  }

  enter(): void {
    if (++this.depth > DEEPEST) throw NOT_PLAIN;
  }

  leave(): void {
    this.depth--;
  }

  atIndex(index: number): void {
    this.atKey(index, 0);
  }

  atKey(start: number, end: number): void {
    this.starts[this.depth - 1] = start;
    this.ends[this.depth - 1] = end;
  }

  add(code: LossCode, offset: number, value: number, text?: string): void {
    const known = this.found.get(code);
    if (this.deferred) this.deferred.push({ code, offset, text, value });
    else if (known) known.count++;
    else this.found.set(code, { count: 1, offset, path: this.path(), text });
  }

  /** Comments take their turn where a record starts, and at the end, as in the general reader. */
  addComments(): void {
    const { commentCount: count, firstComment: offset } = this.cursor;
    if (count > 0) this.found.set(COMMENTS, { count, offset });
  }

  report(report: Report, firstLine: number): void {
    this.addComments();
    for (const [code, { count, offset, path, text }] of this.found) {
      const locate = () => ({
        ...(path && { path }),
        line: firstLine + countLines(this.cursor.bytes, 0, offset),
      });
      report.addDeferred({ code, text }, locate, count);
    }
  }

  /** The output, with the deferred losses before their values. */
  annotate(lines: Uint8Array, firstLine: number): Uint8Array {
    if (!this.deferred?.length) return lines;
    const out = new ByteWriter();
    let [copied, counted, line] = [0, 0, firstLine];
    let losses: DeferredLoss[] = [];
    for (const [index, { code, offset, text, value }] of this.deferred.entries()) {
      line += countLines(this.cursor.bytes, counted, offset);
      counted = offset;
      losses.push({ code, line, text });
      if (this.deferred[index + 1]?.value === value) continue;
      out.append(lines.subarray(copied, value));
      out.text(addLosses("", losses));
      [copied, losses] = [value, []];
    }
    out.append(lines.subarray(copied));
    return out.take();
  }

  private path(): string {
    const { out } = this.cursor;
    if (this.cursor.length > out.length) throw NOT_PLAIN;
    const step = (start: number, end: number): string | number =>
      end === 0 ? start : JSON.parse(decodeText(out, start, end));
    return formatPath(
      Array.from({ length: this.depth }, (_, index) => step(this.starts[index], this.ends[index])),
    );
  }
}
