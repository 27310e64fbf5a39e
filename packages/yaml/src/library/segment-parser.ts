import { FsonlError } from "@fsonl/core";
import { ByteWriter, tryDecodeText } from "@fsonl/core/internal";
import { type Context, SourceText } from "@fsonl/engine/internal";
import type { Version } from "../scalars.js";
import type { Segment } from "../splitter.js";
import { compose, type ParsedSegment } from "./compose.js";
import { checkCharacters } from "./control-characters.js";
import { type Declarations, Directives } from "./directives.js";
import { unclosed } from "./errors.js";
import { checkSize } from "./heap.js";
import { findSpans } from "./lexer.js";

/** Parses segments in their order, so that no result depends on where they were cut. */
export class SegmentParser {
  private declared: Declarations = {};
  /** Segments to join: they were cut inside quotes or brackets, at a line like an item's. */
  private readonly held = new ByteWriter();
  private line = 1;
  private cuts: Segment["cuts"][number][] = [];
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
    const { held } = this;
    const base = held.length;
    if (base === 0) [this.line, this.cuts] = [next.line, []];
    else this.cuts.push({ line: next.line, offset: base });
    for (const { line, offset } of next.cuts) this.cuts.push({ line, offset: base + offset });
    held.append(next.bytes);
    if (held.length < this.retrySize && !next.isLast) return;
    const segment = { bytes: held.peek(), line: this.line, cuts: this.cuts, isLast: next.isLast };
    let composed: ParsedSegment;
    try {
      composed = this.compose(segment, base > 0);
    } catch (error) {
      if (!(error instanceof FsonlError)) throw error;
      if (this.mayContinue(segment)) {
        // Waiting for twice as much keeps a quote that never closes from being quadratic.
        this.retrySize = held.length * 2;
        return;
      }
      yield* this.parseBefore(segment, error.line ?? 0);
      throw error;
    }
    held.length = this.retrySize = 0;
    yield composed;
  }

  /** With `mayBeOpen`, it fails early on an unclosed bracket, to avoid parsing all that follows it. */
  private compose({ bytes, line }: Segment, mayBeOpen: boolean): ParsedSegment {
    const source = SourceText.decode(bytes, line);
    const opener = mayBeOpen ? findSpans(source.text).unclosed : undefined;
    if (opener !== undefined) throw unclosed(source, opener);
    checkSize(source, this.context);
    checkCharacters(source);
    const directives = new Directives(source, this.declared, this.directivesPersist);
    const composed = compose(source, directives);
    this.declared = directives.declared;
    return composed;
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
    const before = { ...segment, bytes: segment.bytes.subarray(0, cut.offset), isLast: false };
    let composed: ParsedSegment;
    try {
      composed = this.compose(before, true);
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
