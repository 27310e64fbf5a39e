import { Byte, countLines } from "@fsonl/core/internal";
import type { Context } from "@fsonl/engine/internal";
import { oldBreakLoss } from "../characters.js";
import type { Version } from "../scalars.js";
import type { Piece, Progress } from "../splitter.js";
import { BlockReader } from "./block-reader.js";
import { measureText, withoutReturns } from "./check-text.js";
import { Indent, MARKER_LENGTH, NOT_PLAIN } from "./cursor.js";
import { isOpener } from "./flow-reader.js";

/** Up to this size, a piece goes to the general reader just so that its losses get their exact places. */
const SMALL_PIECE = 2 ** 20;

/**
 * The fast path, from bytes to the model, for the YAML that programs write. It takes a whole piece
 * or leaves no trace, and never decides what is an error. It leaves anchors, aliases, tags, merge
 * keys, `? ` keys, directives, brackets that span lines, and comments that are to be kept.
 */
export class PlainReader extends BlockReader {
  /** Whether any deferred loss has gone into the model. */
  isAnnotated = false;
  private shape: Progress["shape"] = "list";

  constructor(
    private readonly context: Context,
    private readonly progress: Progress,
  ) {
    super();
  }

  /** The lines of the model, which are valid until the next piece, or nothing if it gives way. */
  read({ bytes, line }: Piece, declared: Version | undefined): Uint8Array | undefined {
    const { cursor, losses, progress } = this;
    const { options, report } = this.context;
    this.meanings.version = options.yamlVersion ?? declared;
    this.shape = progress.shape;
    this.count = progress.count;
    this.keys.top = 0;
    losses.clear(options.defersLosses === true);
    const isSmall = bytes.length <= SMALL_PIECE;
    try {
      const { length, hasReturns, oldBreak } = measureText(bytes);
      const ambiguous = this.meanings.version === "1.2" ? undefined : oldBreak;
      if (ambiguous && isSmall) return undefined;
      cursor.load(hasReturns ? withoutReturns(bytes) : bytes);
      this.documents();
      const lines = cursor.written();
      const mayDropComments = !isSmall && options.defersLosses && !options.writesComments;
      if (options.carriesComments && cursor.commentCount > 0 && !mayDropComments) return undefined;
      if (this.count > progress.count) progress.plainLength += length;
      progress.shape = this.shape;
      progress.count = this.count;
      progress.endsInBlock = cursor.endsInBlock;
      losses.report(report, line);
      if (ambiguous) {
        const locate = () => ({ line: line + countLines(bytes, 0, ambiguous.offset) });
        report.addDeferred(oldBreakLoss(ambiguous.char), locate);
      }
      const annotated = losses.annotate(lines, line);
      this.isAnnotated ||= annotated !== lines;
      return annotated;
    } catch (error) {
      if (error === NOT_PLAIN) return undefined;
      throw error;
    }
  }

  private documents(): void {
    const { cursor } = this;
    const { bytes } = cursor;
    // As if at the line feed before the piece.
    cursor.at = -1;
    cursor.skipBreaks();
    cursor.skipCommentLines();
    while (cursor.at < bytes.length) {
      if (cursor.indent === Indent.None) this.startMarker();
      this.document();
      // A line that no collection has taken ends them all, and shows here.
      if (cursor.indent !== Indent.None) throw NOT_PLAIN;
      if (cursor.at < bytes.length && bytes[cursor.at] === Byte.Dot) {
        cursor.at += MARKER_LENGTH;
        cursor.nextLine();
      }
    }
  }

  private startMarker(): void {
    const { cursor } = this;
    if (cursor.bytes[cursor.at] !== Byte.Minus) throw NOT_PLAIN;
    cursor.at += MARKER_LENGTH;
    if (isOpener(cursor.skipSpaces())) cursor.indent = cursor.at - cursor.lineStart;
    else cursor.nextLine();
  }

  private document(): void {
    const { cursor, losses } = this;
    const isEmpty = cursor.indent === Indent.None;
    this.recordDepth = 1;
    losses.addComments();
    if (this.shape === "list" && !isEmpty && this.list()) return;
    if (this.shape === "documents") {
      losses.enter();
      losses.atIndex(this.count);
    } else {
      this.shape = "document";
      this.recordDepth = 0;
    }
    if (isEmpty) cursor.writeAscii("null");
    else this.node(Indent.None);
    cursor.write(Byte.LineFeed);
    this.count++;
    losses.depth = 0;
  }

  /** Reads the document if it is a sequence, whose items are then the records. */
  private list(): boolean {
    const { cursor } = this;
    if (this.isAtDash()) this.sequence(cursor.indent, true);
    else if (cursor.bytes[cursor.at] === Byte.OpenBracket) {
      this.flowSequence(true);
      cursor.nextLine();
    } else return false;
    return true;
  }
}
