import { ByteWriter } from "@fsonl/core/internal";
import {
  type Annotation,
  annotationsAt,
  type Context,
  checkHeap,
  type Flow,
  formatLooseLine,
  Rewriter,
  reprint,
  SMALL_TEXT,
} from "@fsonl/engine/internal";
import { type Document, isSeq } from "yaml";
import type { Progress } from "../splitter.js";
import { findComments, type Root } from "./comments.js";
import type { Composed } from "./compose.js";
import { NodeReader } from "./node-reader.js";

/** Turns pieces into lines of the model. */
export class PieceReader {
  private readonly nodes: NodeReader;
  private readonly out = new ByteWriter();
  private readonly rewriter = new Rewriter();
  private hasComments = false;
  /** The losses of the piece in hand that are in its text and not in a node, the last first. */
  private losses: { code: string; offset: number }[] = [];

  constructor(
    private readonly context: Context,
    private readonly progress: Progress,
    private readonly byItem: boolean,
  ) {
    this.nodes = new NodeReader(context);
  }

  get isAnnotated(): boolean {
    return this.hasComments || this.nodes.hasTags || this.nodes.losses.hasAttached;
  }

  *read(piece: Composed): Flow<Uint8Array> {
    const { nodes, out } = this;
    const { source } = piece;
    const carries = this.context.options.carriesComments && piece.comments.length > 0;
    const { defersLosses } = this.context.options;
    nodes.looseLines = defersLosses ? piece.looseLines.toReversed() : [];
    nodes.endsInBlock = false;
    this.losses = [
      ...(carries ? [] : piece.comments).map((offset) => ({ code: "comments-dropped", offset })),
      ...(defersLosses ? [] : piece.looseLines).map((offset) => ({
        code: "loose-indentation",
        offset,
      })),
    ].sort((left, right) => right.offset - left.offset);
    const documents = piece.documents
      .filter(({ document }) => !isVoid(document))
      .map((each) => ({ ...each, roots: this.rootsOf(each.document, piece) }));
    const comments = carries
      ? findComments(
          piece,
          documents.flatMap(({ roots }) => roots),
          this.progress.count === 0,
        )
      : undefined;
    this.hasComments ||= comments !== undefined;

    if (comments) out.text(formatLooseLine(comments.head));
    for (const {
      document: { contents },
      version,
      roots,
    } of documents) {
      nodes.enter(source, version, this.progress.plainLength);
      if (!this.byItem) nodes.anchors.clear();
      if (this.progress.shape === "list" && contents) {
        nodes.takeTag(contents, "seq");
        nodes.losses.flush();
        if (contents.anchor) nodes.anchors.set(contents.anchor, undefined);
      }
      for (const root of roots) {
        this.record(root, piece, comments?.byRoot.get(root));
        if (out.length > 2 ** 20) yield out.take();
      }
    }
    if (comments) out.text(formatLooseLine(comments.foot));
    this.reportBefore(source.text.length, piece);
    this.progress.endsInBlock = nodes.endsInBlock;
    yield out.take();
  }

  /** A sequence is a list, unless it has a tag to keep, for which a list has no place. */
  private rootsOf({ contents, directives, range }: Document.Parsed, { dashes }: Composed): Root[] {
    if (this.progress.shape === "list" && isSeq(contents) && !this.nodes.keptTag(contents, "seq")) {
      return contents.items.map((node) => ({ node, start: dashes.get(node) ?? node.range[0] }));
    }
    if (this.progress.shape === "list") this.progress.shape = "document";
    const isBare = !directives.docStart && contents && "items" in contents && !contents.flow;
    return [
      {
        node: contents,
        start: isBare ? undefined : directives.docStart ? range[0] : contents?.range[0],
      },
    ];
  }

  private record(
    { node }: Root,
    piece: Composed,
    comments: Map<string, Annotation> | undefined,
  ): void {
    const { out } = this;
    const start = node?.range[0] ?? 0;
    this.reportBefore(start, piece);
    if (this.progress.shape !== "document") this.nodes.losses.path[0] = this.progress.count;
    this.progress.count++;
    const { json } = this.nodes.read(node);
    if (json.length > SMALL_TEXT) {
      const line = piece.source.lineAt(start);
      checkHeap(this.context, json.length * 3, "this value, with its aliases expanded,", line);
    }
    const written = out.length;
    out.text(json);
    if (comments) {
      const tape = this.rewriter.takeBack(out, written);
      reprint(out, tape, 0, annotationsAt(tape, comments));
    }
    out.text("\n");
  }

  /** Going record by record keeps the order of losses the same wherever a piece ends. */
  private reportBefore(end: number, { source }: Composed): void {
    for (let loss = this.losses.at(-1); loss && loss.offset < end; loss = this.losses.at(-1)) {
      const { code, offset } = loss;
      this.context.report.add(code, () => ({ line: source.lineAt(offset) }));
      this.losses.pop();
    }
  }
}

/** The library makes a document of a `...` that ends none. */
function isVoid({ contents, directives }: Document.Parsed): boolean {
  return (
    !directives.docStart &&
    contents?.range[0] === contents?.range[1] &&
    !contents?.anchor &&
    !contents?.tag
  );
}
