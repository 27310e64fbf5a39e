import { FsonlError } from "@fsonl/core";
import { ByteWriter, Utf8 } from "@fsonl/core/internal";
import { type Context, SourceText } from "@fsonl/engine/internal";
import { type Cut, type Segment, tooLarge } from "../splitter.js";
import { compose, type Declarations, type ParsedSegment, quietly } from "./compose.js";
import { checkCharacters } from "./control-characters.js";
import { unclosed } from "./errors.js";
import { checkSize } from "./heap.js";
import { findSpans } from "./lexer.js";

/** The library takes about a hundred times a text's size in memory. */
const MAX_LIBRARY_SIZE = 16 * 2 ** 20;

/** Parses segments in their order, so that no result depends on where they were cut. */
export class SegmentParser {
  /** What applies to a next document that has no directives. */
  inherited: Declarations = {};
  /** Segments to join: they were cut inside quotes or brackets, at a line like an item's. */
  private readonly held = new ByteWriter();
  private readonly cuts: Cut[] = [];
  private retrySize = 0;
  private readonly maxSize: number;

  constructor(
    private readonly context: Context,
    private readonly byItem: boolean,
  ) {
    this.maxSize = context.options.maxSize ?? MAX_LIBRARY_SIZE;
  }

  get isWaiting(): boolean {
    return this.held.length > 0;
  }

  *parse({ bytes, cuts, isLast }: Segment): Generator<ParsedSegment> {
    const { held, maxSize } = this;
    // Only a segment's last document or item can be large.
    const last = cuts[cuts.length - 1];
    if (bytes.length - last.offset > maxSize) throw tooLarge(this.byItem, maxSize, last);
    const base = held.length;
    for (const { line, offset } of cuts) this.cuts.push({ line, offset: base + offset });
    held.append(bytes);
    if (held.length < this.retrySize && !isLast) return;
    const parsed = this.tryCompose(held.peek(), base > 0);
    if (!(parsed instanceof FsonlError)) {
      held.length = this.cuts.length = this.retrySize = 0;
      yield parsed;
    } else if (!isLast && this.mayContinue(held.peek())) {
      // Waiting for twice as much keeps a quote that never closes from being quadratic.
      this.retrySize = held.length * 2;
    } else {
      yield* this.parseBefore(parsed.line ?? 0);
      throw parsed;
    }
  }

  /** With `mayBeOpen`, it fails early on an unclosed bracket, to avoid parsing all that follows it. */
  private tryCompose(bytes: Uint8Array, mayBeOpen: boolean): ParsedSegment | FsonlError {
    try {
      const source = SourceText.decode(bytes, this.cuts[0].line);
      const opener = mayBeOpen ? findSpans(source.text).unclosed : undefined;
      if (opener !== undefined) return unclosed(source, opener);
      checkSize(source, this.context);
      checkCharacters(source);
      // The later segments of one sequence are the same document.
      const persist = this.byItem || this.context.options.yamlVersion === "1.1";
      const parsed = quietly(() => compose(source, this.inherited, persist));
      this.inherited = parsed.inherited;
      return parsed;
    } catch (error) {
      if (error instanceof FsonlError) return error;
      throw error;
    }
  }

  private mayContinue(bytes: Uint8Array): boolean {
    if (!this.byItem) return false;
    const text = Utf8.tryDecode(bytes) ?? "";
    const opener = findSpans(text).unclosed;
    return opener !== undefined && text.length - opener <= this.maxSize;
  }

  /** The documents or items before a faulty line are read first, since they may fail too. */
  private *parseBefore(line: number): Generator<ParsedSegment> {
    const cut = this.cuts.findLast((each) => each.line <= line);
    if (!cut?.offset) return;
    const before = this.held.peek().subarray(0, cut.offset);
    const parsed = this.tryCompose(before, true);
    if (parsed instanceof FsonlError) {
      yield* this.parseBefore(Math.min(parsed.line ?? 0, cut.line - 1));
      // An error that came from cutting inside quotes or brackets is not in the text.
      if (!this.mayContinue(before)) throw parsed;
    } else yield parsed;
  }
}
