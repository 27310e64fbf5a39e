import { Byte, Utf8 } from "@fsonl/core/internal";
import { CommentPlacer, type Context } from "@fsonl/engine/internal";
import { oldBreakLoss } from "../characters.js";
import type { Version } from "../scalars.js";
import type { Progress, Segment } from "../splitter.js";
import { Annotator } from "./annotator.js";
import { isOpener, YamlByte } from "./byte-tables.js";
import { checkText, withoutReturns } from "./check-text.js";
import { CollectionReader } from "./collection-reader.js";
import { Indent, UNSUPPORTED } from "./cursor.js";

/** Up to this size, prefer the library reader where it places a loss more exactly. */
const SMALL_SEGMENT = 2 ** 20;

/**
 * Reads the YAML that programs usually write, straight from bytes to the model. It reads a whole
 * segment or changes nothing, and leaves every error to the library reader, along with anchors,
 * aliases, tags, merge keys, `? ` keys, directives and multi-line brackets.
 */
export class FastReader extends CollectionReader {
  constructor(private readonly context: Context) {
    super();
  }

  /** The model's lines, valid until the next call. Undefined leaves it to the library. */
  read({ bytes, cuts }: Segment, progress: Progress, declared?: Version): Uint8Array | undefined {
    const { cursor, losses } = this;
    const [{ line }] = cuts;
    const { options, report } = this.context;
    this.resolver.version = options.yamlVersion ?? declared;
    this.progress = { ...progress };
    this.keys.top = 0;
    losses.clear(options.defersLosses === true, line);
    try {
      const { length, hasReturns, oldBreak } = checkText(bytes);
      const ambiguous = this.resolver.version === "1.2" ? undefined : oldBreak;
      if (ambiguous && bytes.length <= SMALL_SEGMENT) return undefined;
      const keepsComments =
        options.carriesComments === true &&
        (bytes.includes(YamlByte.Hash) ||
          (options.carriesBlankLines === true && CommentPlacer.hasBlankLine(bytes)));
      cursor.load(hasReturns ? withoutReturns(bytes) : bytes, keepsComments);
      const annotates = keepsComments || options.defersLosses;
      this.annotator = annotates ? new Annotator(cursor, losses, progress.count === 0) : undefined;
      this.documents();
      const written = cursor.written();
      const lines = this.annotator?.finish(written) ?? written;
      if (this.progress.count > progress.count) this.progress.length += length;
      this.progress.isAnnotated ||= lines !== written;
      Object.assign(progress, this.progress, { endsInBlock: cursor.endsInBlock });
      losses.report(report, line);
      if (ambiguous) {
        const locate = () => ({ line: line + Utf8.countLines(bytes, 0, ambiguous.offset) });
        report.addDeferred(oldBreakLoss(ambiguous.char), locate);
      }
      return lines;
    } catch (error) {
      if (error === UNSUPPORTED) return undefined;
      throw error;
    }
  }

  private documents(): void {
    const { cursor } = this;
    const { bytes } = cursor;
    // As if at the line feed before the segment.
    cursor.at = -1;
    cursor.skipBreaks();
    cursor.skipCommentLines();
    while (cursor.at < bytes.length) {
      const marker = cursor.indent === Indent.None ? cursor.at : undefined;
      if (marker !== undefined) {
        if (bytes[marker] !== Byte.Minus) throw UNSUPPORTED;
        cursor.at += "---".length;
        if (isOpener(cursor.skipSpaces())) cursor.indent = cursor.at - cursor.lineStart;
        else cursor.nextLine();
      }
      this.document(marker);
      // A line is left over whose indentation matches no open collection.
      if (cursor.indent !== Indent.None) throw UNSUPPORTED;
      if (cursor.at < bytes.length && bytes[cursor.at] === Byte.Dot) {
        cursor.at += "...".length;
        cursor.nextLine();
      }
    }
  }

  private document(marker: number | undefined): void {
    const { cursor, losses, progress } = this;
    const isEmpty = cursor.indent === Indent.None;
    losses.addComments();
    const hasBrackets = cursor.bytes[cursor.at] === Byte.OpenBracket;
    // The items of a single document that is a sequence are the records.
    if (progress.shape === "list" && !isEmpty && (hasBrackets || this.isAtDash())) {
      this.sequence(true, hasBrackets ? undefined : cursor.indent);
      if (hasBrackets) cursor.nextLine();
      return;
    }
    if (progress.shape === "documents") {
      losses.enter();
      losses.atIndex(progress.count);
    } else progress.shape = "document";
    // A block collection with no marker has no place of its own for a comment.
    const start = marker ?? (isOpener(cursor.bytes[cursor.at]) ? cursor.at : undefined);
    if (start !== undefined) this.annotator?.open(start, start + 1);
    if (isEmpty) cursor.writeAscii("null");
    else this.node(Indent.None);
    if (start !== undefined) this.annotator?.close();
    cursor.write(Byte.LineFeed);
    progress.count++;
    losses.depth = 0;
  }
}
