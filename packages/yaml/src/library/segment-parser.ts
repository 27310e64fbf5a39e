import { FsonlError } from "@fsonl/core";
import { ByteWriter, tryDecodeText } from "@fsonl/core/internal";
import { type Context, SourceText } from "@fsonl/engine/internal";
import { checkCharacters } from "../characters.js";
import type { Version } from "../scalars.js";
import type { Piece } from "../splitter.js";
import { type Composed, compose } from "./compose.js";
import { type Declared, Directives } from "./directives.js";
import { toError, unclosed } from "./errors.js";
import { checkSize } from "./heap.js";
import { findQuoted, findSpans } from "./lexer.js";

/** Parses pieces in their order, so that no result depends on where they were cut. */
export class PieceParser {
  private declared: Declared = {};
  /** Pieces that end between quotes or brackets: a loose line there only looked like an item. */
  private held: Piece[] = [];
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
    return this.alwaysHolds || version === "1.1" ? version : undefined;
  }

  /** The later pieces of one sequence are the same document. */
  private get alwaysHolds(): boolean {
    return this.byItem || this.context.options.yamlVersion === "1.1";
  }

  *parse(next: Piece): Generator<Composed> {
    // The splitter lends its bytes only until the next piece.
    this.held.push({ ...next, bytes: next.bytes.slice() });
    this.heldSize += next.bytes.length;
    if (this.heldSize < this.retrySize && !next.isLast) return;
    const piece = join(this.held);
    let composed: Composed;
    try {
      if (this.held.length > 1) this.checkClosed(piece);
      composed = this.compose(piece.bytes, piece.line);
    } catch (error) {
      if (!(error instanceof FsonlError)) throw error;
      if (this.mayGoOn(piece)) {
        // Waiting for twice as much keeps a quote that never closes from being quadratic.
        this.retrySize = this.heldSize * 2;
        return;
      }
      yield* this.parseBefore(piece, error.line ?? 0);
      throw error;
    }
    [this.held, this.heldSize, this.retrySize] = [[], 0, 0];
    yield composed;
  }

  private compose(bytes: Uint8Array, line: number): Composed {
    const source = SourceText.decode(bytes, line);
    checkSize(source, this.context);
    checkCharacters(source, () => findQuoted(source.text));
    const composed = compose(source, new Directives(source, this.declared, this.alwaysHolds));
    this.declared = composed.declared;
    return composed;
  }

  /** Spares parsing all that follows a bracket that never closes. */
  private checkClosed({ bytes, line }: Piece): void {
    const source = SourceText.decode(bytes, line);
    const opener = findSpans(source.text).unclosed;
    if (opener !== undefined) throw toError(source, unclosed(source.text, opener));
  }

  private mayGoOn({ bytes, isLast }: Piece): boolean {
    if (!this.byItem || isLast) return false;
    const text = tryDecodeText(bytes) ?? "";
    const opener = findSpans(text).unclosed;
    return opener !== undefined && text.length - opener <= this.maxSize;
  }

  /** The documents or items before a faulty line are read first, since they may fail too. */
  private *parseBefore(piece: Piece, line: number): Generator<Composed> {
    const cut = piece.cuts.findLast((each) => each.line <= line);
    if (!cut) return;
    const bytes = piece.bytes.subarray(0, cut.offset);
    const before = { ...piece, bytes, isLast: false };
    let composed: Composed;
    try {
      this.checkClosed(before);
      composed = this.compose(bytes, piece.line);
    } catch (error) {
      if (!(error instanceof FsonlError)) throw error;
      yield* this.parseBefore(piece, Math.min(error.line ?? 0, cut.line - 1));
      // A cut between quotes or brackets is no fault of the text.
      if (this.mayGoOn(before)) return;
      throw error;
    }
    yield composed;
  }
}

function join(pieces: readonly Piece[]): Piece {
  if (pieces.length === 1) return pieces[0];
  const out = new ByteWriter();
  const cuts = pieces.flatMap(({ bytes, line, cuts }) => {
    const base = out.length;
    out.append(bytes);
    const moved = cuts.map((cut) => ({ line: cut.line, offset: base + cut.offset }));
    return base > 0 ? [{ line, offset: base }, ...moved] : moved;
  });
  return { bytes: out.take(), line: pieces[0].line, cuts, isLast: pieces.some((p) => p.isLast) };
}
