import { Byte, ByteWriter, SpanError, Utf8 } from "@fsonl/core/internal";
import { Flow, Position, type Shape } from "@fsonl/engine/internal";

/** Small segments keep the `yaml` library's many objects short-lived. */
const SEGMENT_SIZE = 2 ** 14;

const HASH = 0x23;
const PERCENT = 0x25;
const BOM_START = 0xef;

/** Whole documents, or whole items of the top-level sequence, which can be parsed on their own. */
export interface Segment {
  readonly bytes: Uint8Array;
  /** Where its documents or items start. The first has the offset 0. */
  readonly cuts: readonly Cut[];
  readonly isLast: boolean;
}

export interface Cut {
  readonly line: number;
  readonly offset: number;
}

/** The state that the fast reader and the library reader share, from segment to segment. */
export interface Progress {
  shape: Shape;
  /** The number of records. */
  count: number;
  /** The length of the earlier segments, which raises the limit on alias expansion. */
  length: number;
  /** Whether any comment, tag or deferred loss has gone into the model. */
  isAnnotated: boolean;
  /** Whether the latest segment ends in a block scalar that keeps its line break. */
  endsInBlock: boolean;
}

export function tooLarge(byItem: boolean, limit: number, { line }: Cut): Error {
  return SpanError.tooLarge(byItem ? "this YAML item" : "this YAML document", limit).onLine(line);
}

/**
 * Cuts YAML into segments by looking at the starts of lines. That is sound because `---` always
 * starts a document, and all that is inside an item is indented further than its dash. Where
 * loose indentation breaks that rule, the `SegmentParser` joins the segments again.
 */
export class Splitter {
  documentCount = 0;
  /** Whether the first document is a sequence in block style. */
  isBlockSequence = false;
  /** The bytes so far. */
  size = 0;
  private lines = 0;
  private inDocument = false;
  /** Whether the current document has had any content. */
  private hasBegun = false;
  /** The column of the first content, once there is any. */
  private itemIndent = -1;
  private followsDirective = false;
  private readonly segment = new ByteWriter();
  private cuts: Cut[] = [{ line: 1, offset: 0 }];

  /** `byItem` says that the input is one sequence. Without a `maxSize`, it only counts. */
  constructor(
    private readonly byItem: boolean,
    private readonly maxSize?: number,
    private readonly segmentSize = SEGMENT_SIZE,
  ) {}

  /** Makes room for a single document of a known size, which growing would copy several times. */
  reserve(size: number): void {
    this.segment.reserve(Math.min(size, this.maxSize ?? size));
  }

  /** Yields at least once for each block: undefined if no segment is complete yet. */
  *split(blocks: Flow<Uint8Array>): Flow<Segment | undefined> {
    try {
      yield* Flow.flatMap(blocks, (bytes) => this.splitBlock(bytes));
    } catch (error) {
      throw new Position(this.lines).locate(error);
    }
    yield this.take(true);
  }

  private *splitBlock(bytes: Uint8Array): Generator<Segment | undefined> {
    const { maxSize, segment } = this;
    let kept = 0;
    this.size += bytes.length;
    for (let start = 0; start < bytes.length; ) {
      this.lines++;
      const afterMark = bytes[start] === BOM_START ? Utf8.skipBom(bytes, start) : start;
      if (afterMark > start && this.mayStartFile(bytes, afterMark)) {
        if (maxSize !== undefined) segment.append(bytes.subarray(kept, start));
        kept = start = afterMark;
      }
      if (this.classify(bytes, start) && maxSize !== undefined) {
        const offset = segment.length + start - kept;
        if (offset >= this.segmentSize) {
          segment.append(bytes.subarray(kept, start));
          kept = start;
          yield this.take(false);
        } else if (offset > 0) this.cuts.push({ line: this.lines, offset });
      }
      start = this.skipInnerLines(bytes, start);
      const cut = this.cuts[this.cuts.length - 1];
      if (maxSize !== undefined && segment.length + start - kept - cut.offset > maxSize) {
        throw tooLarge(this.byItem, maxSize, cut);
      }
    }
    if (maxSize !== undefined) segment.append(bytes.subarray(kept));
    yield undefined;
  }

  /** Whether a byte-order mark before this line may come from concatenating two files. */
  private mayStartFile(bytes: Uint8Array, start: number): boolean {
    const first = bytes[start];
    const isEmpty = first === Byte.LineFeed || first === Byte.CarriageReturn;
    return !this.hasBegun || isEmpty || first === HASH || isMarker(bytes, start, "---");
  }

  /** Goes past the line at `start`, and past those after it that can be no marker and no item. */
  private skipInnerLines(bytes: Uint8Array, start: number): number {
    let at = endOfLine(bytes, start);
    if (!this.hasBegun) return at;
    const dashColumn = this.byItem ? this.itemIndent : 0;
    for (; at + dashColumn < bytes.length; at = endOfLine(bytes, at)) {
      const first = bytes[at];
      if (first === BOM_START) break;
      if ((first === Byte.Dot || first === Byte.Minus) && bytes[at + 1] === first) break;
      if (this.byItem && bytes[at + dashColumn] === Byte.Minus) break;
      this.lines++;
    }
    return at;
  }

  private take(isLast: boolean): Segment {
    const segment = { bytes: this.segment.take(), cuts: this.cuts, isLast };
    this.cuts = [{ line: this.lines, offset: 0 }];
    return segment;
  }

  /** Updates the state for one line, and returns whether a segment may start there. */
  private classify(bytes: Uint8Array, start: number): boolean {
    if (isMarker(bytes, start, "...")) {
      this.inDocument = this.followsDirective = this.hasBegun = false;
      return false;
    }
    const isStart = isMarker(bytes, start, "---");
    const isDirective = !this.inDocument && bytes[start] === PERCENT;
    let at = isStart ? start + 3 : start;
    while (bytes[at] !== Byte.LineFeed && isBlank(bytes[at])) at++;
    const isContent = bytes[at] !== Byte.LineFeed && bytes[at] !== HASH && !isDirective;
    if (!isStart && !isContent && !isDirective) return false;

    this.hasBegun = isContent;
    const beginsDocument = isStart || !this.inDocument;
    const { followsDirective } = this;
    this.followsDirective = isDirective;
    if (beginsDocument && !isDirective) {
      this.documentCount++;
      this.inDocument = true;
    }
    const isItem = isContent && !isStart && bytes[at] === Byte.Minus && isBlank(bytes[at + 1]);
    if (isContent && this.itemIndent < 0) {
      this.isBlockSequence = isItem;
      this.itemIndent = at - start;
      return false;
    }
    if (!this.byItem) return beginsDocument && !followsDirective;
    if (!isItem || at - start !== this.itemIndent) return false;
    while (at > start && bytes[at - 1] === Byte.Space) at--;
    return at === start;
  }
}

export function isMarker(bytes: Uint8Array, start: number, marker: string): boolean {
  return Utf8.hasText(bytes, start, marker) && isBlank(bytes[start + marker.length]);
}

/** Other control characters are text to the parser, so a dash before one starts nothing. */
function isBlank(byte: number): boolean {
  return (
    byte === Byte.Space ||
    byte === Byte.LineFeed ||
    byte === Byte.Tab ||
    byte === Byte.CarriageReturn
  );
}

/** The position after the next line feed. For short lines, a loop is faster than `indexOf`. */
function endOfLine(bytes: Uint8Array, start: number): number {
  let at = start;
  while (bytes[at] !== Byte.LineFeed) at++;
  return at + 1;
}
