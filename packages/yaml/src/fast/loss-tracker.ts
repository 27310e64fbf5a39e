import type { LossCode } from "@fsonl/convert";
import { formatPath, Utf8 } from "@fsonl/core/internal";
import type { DeferredLoss, Report } from "@fsonl/engine/internal";
import { lossAbout } from "../characters.js";
import { type Cursor, UNSUPPORTED } from "./cursor.js";

/** Well below the nesting limit, so that only the library reader has to enforce that. */
const MAX_FAST_DEPTH = 128;

interface LossCount {
  count: number;
  /** The first occurrence: its offset in the segment, its path, and the scalar to show. */
  readonly offset: number;
  readonly path?: string;
  readonly text?: string;
}

/** Tracks the current path, and holds a segment's losses until all of it has been read. */
export class LossTracker {
  /** The number of steps in the path. */
  depth = 0;
  /** The path. A step is a key's range in the output, or an array index with an end of 0. */
  private readonly starts = new Float64Array(MAX_FAST_DEPTH);
  private readonly ends = new Int32Array(MAX_FAST_DEPTH);
  private readonly found = new Map<LossCode, LossCount>();
  /** Set if losses are deferred. */
  private deferred: DeferredLoss[] | undefined;
  /** The line at the offset `counted`. */
  private line = 0;
  private counted = 0;

  constructor(private readonly cursor: Cursor) {}

  clear(defers: boolean, firstLine: number): void {
    [this.line, this.counted] = [firstLine, 0];
    this.deferred = defers ? [] : undefined;
    this.depth = 0;
    this.found.clear();
  }

  enter(): void {
    if (++this.depth > MAX_FAST_DEPTH) throw UNSUPPORTED;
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

  add(code: LossCode, offset: number, text?: string): void {
    const known = this.found.get(code);
    if (this.deferred) {
      this.line += Utf8.countLines(this.cursor.bytes, this.counted, offset);
      this.counted = offset;
      this.deferred.push({ ...lossAbout(code, text), line: this.line });
    } else if (known) known.count++;
    else this.found.set(code, { count: 1, offset, path: this.path(), text });
  }

  /** Called at each record and at the end, to list losses in the library reader's order. */
  addComments(): void {
    const { commentCount: count, firstComment: offset } = this.cursor;
    if (count > 0) this.found.set("comments-dropped", { count, offset });
  }

  report(report: Report, firstLine: number): void {
    this.addComments();
    for (const [code, { count, offset, path, text }] of this.found) {
      const line = () => firstLine + Utf8.countLines(this.cursor.bytes, 0, offset);
      const locate = () => ({ ...(path && { path }), line: line() });
      report.addDeferred(lossAbout(code, text), locate, count);
    }
  }

  /** The deferred losses since the last call, after `earlier` ones of the same value. */
  takeDeferred(earlier?: DeferredLoss[]): DeferredLoss[] | undefined {
    return this.deferred?.length ? [...(earlier ?? []), ...this.deferred.splice(0)] : earlier;
  }

  private path(): string {
    const { starts, ends, cursor } = this;
    const step = (index: number) =>
      ends[index] === 0 ? starts[index] : cursor.stringAt(starts[index] + 1, ends[index] - 1);
    return formatPath(Array.from({ length: this.depth }, (_, index) => step(index)));
  }
}
