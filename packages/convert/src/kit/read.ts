import { FsonlError } from "@fsonl/core";
import { Byte, ByteWriter, SpanError, Utf8 } from "@fsonl/core/internal";
import {
  type Block,
  type Context,
  Data,
  Flow,
  type Input,
  SourceText,
  type Task,
} from "@fsonl/engine/internal";
import { ModelBuilder } from "./builder.js";
import type { Definition } from "./definition.js";
import { ModelEmitter } from "./emitter.js";
import { ReadState } from "./read-state.js";
import { Source } from "./source.js";

/** The most text that a reader is given at once: a whole input, or a record of one that streams. */
const MAX_TEXT = 64 * 2 ** 20;
const HEAP_PER_CHARACTER = 8;

/** How far a reader may look past its cursor. A step that stops nearer than this to the end of a chunk is retried. */
const LOOK_AHEAD = 64;

/** Output is passed on at this size even within a chunk, because records can be much larger than their text. */
const BLOCK_SIZE = 2 ** 20;

export function* readWith(definition: Definition, input: Input, context: Context): Task<Data> {
  const start = (prepass: boolean) =>
    new ReadPass(definition, input, context.forPass(prepass), prepass);
  let isList = false;
  if (definition.stream) {
    yield* Flow.consume(start(true).list(), () => {
      isList = true;
      return true;
    });
  }
  return isList
    ? { shape: "list", blocks: (prepass) => start(prepass).list() }
    : yield* start(false).whole();
}

/**
 * One pass over the input. A step of the reader that may have hit the end of a chunk is undone and
 * retried with more text.
 */
class ReadPass {
  private what = "this input";
  private readonly state: ReadState;
  private readonly source: Source;
  private readonly builder: ModelBuilder;
  private readonly emitter: ModelEmitter;
  private readonly chunks: Iterator<Uint8Array | Promise<void>>;
  /** The bytes of an incomplete UTF-8 character at the end of the last chunk. */
  private partialCharacter: Uint8Array = new Uint8Array(0);
  private hasMore = true;

  constructor(
    private readonly definition: Definition,
    input: Input,
    private readonly context: Context,
    prepass: boolean,
  ) {
    this.state = new ReadState(context, definition, (text, span) =>
      this.builder.comment(text, span),
    );
    this.source = new Source(new SourceText("", 1), this.state);
    this.builder = new ModelBuilder(this.source, this.state);
    this.emitter = new ModelEmitter(this.source, this.builder, this.state);
    this.chunks = input.chunks(prepass)[Symbol.iterator]();
  }

  *whole(): Task<Data> {
    const { definition, source, builder } = this;
    try {
      yield* this.load(Number.POSITIVE_INFINITY);
    } finally {
      this.chunks.return?.();
    }
    builder.out.reserve(source.text.length);
    this.tryStep(() => definition.read(source, builder));
    // A reader that gives the whole text to a library never moves the cursor.
    if (source.at > 0 && source.skipGap() !== "")
      throw source.expected("the end of the input", "a file holds one value");
    const { shape, bytes } = this.emitter.file(definition.wraps === true);
    this.state.endStep(true);
    return Data.hold(shape, bytes, this.emitter.isAnnotated ? "annotated" : "model");
  }

  /** Yields nothing unless the text is a list that streams. The first block has only the header's comments. */
  *list(): Flow<Block> {
    let step: (() => void) | undefined;
    const readHeader = () => {
      step = this.definition.stream?.(this.source, this.builder);
    };
    try {
      do yield* this.load(1);
      while (!this.tryStep(readHeader));
      if (!step) return;
      this.what = "this record";
      this.emitter.record(0, true);
      this.state.endStep(true);
      yield this.take();
      yield* this.records(step);
      yield this.take();
    } finally {
      this.chunks.return?.();
    }
  }

  private *records(step: () => void): Flow<Block> {
    const { source } = this;
    while (!source.isAtEnd || this.hasMore) {
      const from = source.at;
      if (source.isAtEnd || !this.tryStep(step)) {
        yield this.take();
        yield* this.load(1);
        continue;
      }
      if (source.at === from) throw new TypeError("the reader's step did not move the cursor");
      this.emitter.record(from, false);
      this.state.endStep(true);
      if (this.builder.out.length > BLOCK_SIZE) yield this.take();
    }
  }

  /** Runs one call of the reader. False means that it was undone, and needs more text. */
  private tryStep(step: () => void): boolean {
    const { source, builder } = this;
    const start = source.at;
    const isNearChunkEnd = () => this.hasMore && source.at > source.text.length - LOOK_AHEAD;
    builder.begin();
    try {
      step();
      if (!isNearChunkEnd()) return true;
    } catch (error) {
      if (!(error instanceof FsonlError && isNearChunkEnd())) throw error;
    }
    builder.undo();
    this.state.endStep(false);
    source.at = start;
    return false;
  }

  /** Drops the text before the cursor, and at least doubles the rest, which keeps retrying linear. */
  private *load(minBytes: number): Task<void> {
    const { source, context, what } = this;
    const { maxSize = MAX_TEXT } = context.options;
    const kept = source.text.length - source.at;
    const lastLine = () => source.lines.lineAt(source.text.length);
    const bytes = new ByteWriter();
    bytes.append(this.partialCharacter);
    if (kept > maxSize + LOOK_AHEAD)
      throw SpanError.tooLarge(what, maxSize).onLine(source.lines.lineAt(source.at));
    try {
      const wanted = Math.max(minBytes, kept) + this.partialCharacter.length;
      while (this.hasMore && bytes.length < wanted) {
        const chunk = yield* Flow.pull(this.chunks);
        if (chunk) bytes.append(chunk);
        else this.hasMore = false;
        if (minBytes > 1 && bytes.length > maxSize)
          throw SpanError.tooLarge(what, maxSize).onLine(undefined);
      }
    } catch (error) {
      if (!(error instanceof SpanError)) throw error;
      throw error.onLine(lastLine() + Utf8.countLines(bytes.peek(), 0, bytes.length));
    }
    context.checkHeap((kept + bytes.length) * HEAP_PER_CHARACTER, what);
    const all = bytes.peek();
    let end = all.length;
    if (this.hasMore && all[end - 1] >= Byte.High) {
      do end--;
      while (end > all.length - 4 && end > 0 && Utf8.isContinuation(all[end]));
    }
    this.partialCharacter = all.slice(end);
    this.state.size += end;
    source.extend(
      SourceText.decodeValid(all.subarray(0, end), lastLine(), this.definition.binaryHint),
    );
  }

  private take(): Block {
    const form = this.emitter.isAnnotated ? "annotated" : "model";
    return { bytes: this.builder.out.take(), form, count: 0 };
  }
}
