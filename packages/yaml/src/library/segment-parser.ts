import { FsonlError } from "@fsonl/core";
import { ByteWriter, tryDecodeText } from "@fsonl/core/internal";
import { type Context, SourceText } from "@fsonl/engine/internal";
import type { Version } from "../scalars.js";
import type { Segment } from "../splitter.js";
import { compose, type ParsedSegment } from "./compose.js";
import { checkCharacters } from "./control-characters.js";
import { type Declarations, Directives } from "./directives.js";
import { toError, unclosed } from "./errors.js";
import { checkSize } from "./heap.js";
import { findSpans } from "./lexer.js";

/** Parses segments in their order, so that no result depends on where they were cut. */
export class SegmentParser {
  private declared: Declarations = {};
  /** Segments to join: they were cut inside quotes or brackets, at a line like an item's. */
  private held: Segment[] = [];
  private heldSize = 0;
  private retrySize = 0;

  constructor(
    private readonly context: Context,
    private readonly byItem: boolean,
    private readonly maxSize: number,
  ) {}

  get isWaiting(): boolean {
    return this.held.length > 0;
  }

  /** The version of a next document that has no directives. */
  get version(): Version | undefined {
    const { version } = this.declared;
    return this.directivesPersist || version === "1.1" ? version : undefined;
  }

  /** The later segments of one sequence are the same document. */
  private get directivesPersist(): boolean {
    return this.byItem || this.context.options.yamlVersion === "1.1";
  }

  *parse(next: Segment): Generator<ParsedSegment> {
    // Copy the bytes, because the splitter reuses its buffer.
    this.held.push({ ...next, bytes: next.bytes.slice() });
    this.heldSize += next.bytes.length;
    if (this.heldSize < this.retrySize && !next.isLast) return;
    const segment = join(this.held);
    let composed: ParsedSegment;
    try {
      if (this.held.length > 1) this.checkClosed(segment);
      composed = this.compose(segment.bytes, segment.line);
    } catch (error) {
      if (!(error instanceof FsonlError)) throw error;
      if (this.mayContinue(segment)) {
        // Waiting for twice as much keeps a quote that never closes from being quadratic.
        this.retrySize = this.heldSize * 2;
        return;
      }
      yield* this.parseBefore(segment, error.line ?? 0);
      throw error;
    }
    [this.held, this.heldSize, this.retrySize] = [[], 0, 0];
    yield composed;
  }

  private compose(bytes: Uint8Array, line: number): ParsedSegment {
    const source = SourceText.decode(bytes, line);
    checkSize(source, this.context);
    checkCharacters(source);
    const composed = compose(source, new Directives(source, this.declared, this.directivesPersist));
    this.declared = composed.declared;
    return composed;
  }

  /** Fails early on an unclosed bracket, to avoid parsing all that follows it. */
  private checkClosed({ bytes, line }: Segment): void {
    const source = SourceText.decode(bytes, line);
    const opener = findSpans(source.text).unclosed;
    if (opener !== undefined) throw toError(source, unclosed(source.text, opener));
  }

  private mayContinue({ bytes, isLast }: Segment): boolean {
    if (!this.byItem || isLast) return false;
    const text = tryDecodeText(bytes) ?? "";
    const opener = findSpans(text).unclosed;
    return opener !== undefined && text.length - opener <= this.maxSize;
  }

  /** The documents or items before a faulty line are read first, since they may fail too. */
  private *parseBefore(segment: Segment, line: number): Generator<ParsedSegment> {
    const cut = segment.cuts.findLast((each) => each.line <= line);
    if (!cut) return;
    const bytes = segment.bytes.subarray(0, cut.offset);
    const before = { ...segment, bytes, isLast: false };
    let composed: ParsedSegment;
    try {
      this.checkClosed(before);
      composed = this.compose(bytes, segment.line);
    } catch (error) {
      if (!(error instanceof FsonlError)) throw error;
      yield* this.parseBefore(segment, Math.min(error.line ?? 0, cut.line - 1));
      // The error came from cutting inside quotes or brackets, and is not in the text.
      if (this.mayContinue(before)) return;
      throw error;
    }
    yield composed;
  }
}

function join(segments: readonly Segment[]): Segment {
  if (segments.length === 1) return segments[0];
  const out = new ByteWriter();
  const cuts = segments.flatMap(({ bytes, line, cuts }) => {
    const base = out.length;
    out.append(bytes);
    const moved = cuts.map((cut) => ({ line: cut.line, offset: base + cut.offset }));
    return base > 0 ? [{ line, offset: base }, ...moved] : moved;
  });
  return {
    bytes: out.take(),
    line: segments[0].line,
    cuts,
    isLast: segments.some((p) => p.isLast),
  };
}
