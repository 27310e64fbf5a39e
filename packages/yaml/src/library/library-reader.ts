import { ByteWriter } from "@fsonl/core/internal";
import { Annotation, CommentPlacer, type Context, Rewriter } from "@fsonl/engine/internal";
import { type Document, isSeq } from "yaml";
import type { Progress, Segment } from "../splitter.js";
import { placeComments, type RecordNode } from "./comments.js";
import type { ParsedSegment } from "./compose.js";
import { NodeReader, tagOf } from "./node-reader.js";
import { SegmentParser } from "./segment-parser.js";

/** A shorter value always fits the heap, and is spared the search for its line. */
const LONG_VALUE = 2 ** 17;

/** Reads any YAML with the `yaml` library. It is the one way into this folder, to load lazily. */
export class LibraryReader {
  readonly parser: SegmentParser;
  private readonly nodes: NodeReader;
  private readonly out = new ByteWriter();
  private readonly rewriter = new Rewriter();
  /** The current segment's losses that belong to no node, in reverse order. */
  private textLosses: { code: string; offset: number }[] = [];

  constructor(
    private readonly context: Context,
    private readonly progress: Progress,
    private readonly byItem: boolean,
  ) {
    this.parser = new SegmentParser(context, byItem);
    this.nodes = new NodeReader(context, progress);
  }

  *read(segment: Segment): Generator<Uint8Array> {
    for (const parsed of this.parser.parse(segment)) yield* this.readParsed(parsed);
  }

  private *readParsed(segment: ParsedSegment): Generator<Uint8Array> {
    const { nodes, out, progress } = this;
    const { source } = segment;
    const { options } = this.context;
    const keepsComments =
      segment.comments.length > 0
        ? options.carriesComments
        : options.carriesBlankLines && CommentPlacer.hasBlankLine(source.text);
    nodes.losses.looseLines = options.defersLosses ? segment.looseLines.toReversed() : [];
    progress.endsInBlock = false;
    const dropped = keepsComments ? [] : segment.comments;
    const loose = options.defersLosses ? [] : segment.looseLines;
    this.textLosses = [
      ...dropped.map(({ start }) => ({ code: "comments-dropped", offset: start })),
      ...loose.map((offset) => ({ code: "loose-indentation", offset })),
    ].sort((left, right) => right.offset - left.offset);
    const documents = segment.documents
      .filter(({ document }) => !isStrayEndMarker(document))
      .map((each) => ({ ...each, roots: this.rootsOf(each.document, segment) }));
    const allRoots = documents.flatMap(({ roots }) => roots);
    const comments = keepsComments && placeComments(segment, allRoots, progress.count === 0);
    progress.isAnnotated ||= Boolean(comments);

    if (comments) out.text(Annotation.commentLine(comments.head));
    for (const { document, version, roots } of documents) {
      const { contents } = document;
      nodes.enter(source, version);
      if (!this.byItem) nodes.anchors.clear();
      if (progress.shape === "list" && contents) {
        nodes.takeTag(contents, "seq");
        nodes.losses.flush();
        if (contents.anchor) nodes.anchors.set(contents.anchor, undefined);
      }
      for (const root of roots) {
        this.record(root, segment);
        if (out.length > 2 ** 20) yield out.take();
      }
    }
    if (comments) out.text(Annotation.commentLine(comments.foot));
    this.reportBefore(source.text.length, segment);
    if (documents.length > 0) progress.length += source.text.length;
    yield out.take();
  }

  /** The items of a sequence are the records, unless it has a tag, which would then be lost. */
  private rootsOf(document: Document.Parsed, { dashes }: ParsedSegment): RecordNode[] {
    const { contents, directives, range } = document;
    const keepsTag = this.context.options.carriesTags && contents && tagOf(contents, "seq");
    if (this.progress.shape === "list" && isSeq(contents) && !keepsTag) {
      return contents.items.map((node) => ({ node, start: dashes.get(node) ?? node.range[0] }));
    }
    if (this.progress.shape === "list") this.progress.shape = "document";
    const isBare = !directives.docStart && contents && "items" in contents && !contents.flow;
    const start = isBare ? undefined : directives.docStart ? range[0] : contents?.range[0];
    return [{ node: contents, start }];
  }

  private record({ node, comments }: RecordNode, segment: ParsedSegment): void {
    const { out } = this;
    const start = node?.range[0] ?? 0;
    this.reportBefore(start, segment);
    if (this.progress.shape !== "document") this.nodes.losses.path[0] = this.progress.count;
    this.progress.count++;
    const { json } = this.nodes.read(node);
    if (json.length > LONG_VALUE) {
      const line = segment.source.lineAt(start);
      this.context.checkHeap(json.length * 3, "this value, with its aliases expanded,", line);
    }
    const written = out.length;
    out.text(json);
    if (comments) {
      this.rewriter.takeBack(out, written);
      this.rewriter.print(out, this.rewriter.annotate(comments));
    }
    out.text("\n");
  }

  /** Going record by record keeps the order of losses the same wherever a segment ends. */
  private reportBefore(end: number, { source }: ParsedSegment): void {
    const losses = this.textLosses;
    while (losses.length > 0 && losses[losses.length - 1].offset < end) {
      const [{ code, offset }] = losses.splice(-1);
      this.context.report.add(code, () => ({ line: source.lineAt(offset) }));
    }
  }
}

/** The library makes a document of a `...` that ends none. */
function isStrayEndMarker({ contents, directives }: Document.Parsed): boolean {
  const isEmpty = contents?.range[0] === contents?.range[1] && !contents?.anchor && !contents?.tag;
  return isEmpty && !directives.docStart;
}
