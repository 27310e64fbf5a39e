import {
  type Block,
  type Context,
  checkHeap,
  consume,
  type Data,
  type Flow,
  flatMap,
  type Input,
  map,
  type Shape,
  SMALL_TEXT,
  type Task,
  wholeLines,
} from "@fsonl/convert/internal";
import { ByteWriter } from "@fsonl/core/internal";
import { isSeq, type ParsedNode } from "yaml";
import type { Composed } from "./compose.js";
import { NodeReader } from "./nodes.js";
import { PieceParser } from "./piece-parser.js";
import { Splitter } from "./pieces.js";

const MAX_SIZE = 16 * 2 ** 20;

/** `pieceSize` is for tests, which show that it changes nothing. */
export function* read(input: Input, context: Context, pieceSize?: number): Task<Data> {
  const { maxSize = MAX_SIZE } = context.options;
  const scout = new Splitter(false);
  yield* consume(scout.split(input.lines(true, maxSize)), () => scout.documentCount > 1);
  const byItem = scout.documentCount === 1 && scout.isBlockSequence;

  const reader = new PieceReader(context, scout.documentCount > 1 ? "documents" : "list", byItem);
  const pieces = new Splitter(byItem, maxSize, pieceSize).split(input.lines(false, maxSize));
  const parser = new PieceParser(context, byItem, maxSize);
  const composed = flatMap(pieces, (piece) => (piece ? parser.parse(piece) : []));
  // Parsing YAML is slow, so a second reading gets the first one's records from a spool.
  const records = input.remember(flatMap(composed, (piece) => reader.read(piece)));
  // One document in another style shows its shape only when it is parsed.
  if (scout.documentCount === 1 && !byItem) yield* consume(records.read(true));
  const toBlock = (bytes: Uint8Array): Block => ({ bytes, form: "model", count: 0 });
  return {
    shape: reader.shape,
    blocks: (rehearsal) =>
      map(wholeLines(records.read(rehearsal), Number.POSITIVE_INFINITY), toBlock),
  };
}

/** Turns pieces into lines of the model. */
class PieceReader {
  private readonly nodes: NodeReader;
  private readonly out = new ByteWriter();
  private count = 0;
  /** How many of the losses of the piece in hand are reported. */
  private reported = 0;

  constructor(
    private readonly context: Context,
    public shape: Shape,
    private readonly byItem: boolean,
  ) {
    this.nodes = new NodeReader(context);
  }

  *read(piece: Composed): Flow<Uint8Array> {
    const { nodes } = this;
    const { source } = piece;
    this.reported = 0;
    for (const { document, version } of piece.documents) {
      const { contents, directives } = document;
      // The library makes a document of a `...` that ends none.
      if (
        !directives.docStart &&
        contents?.range[0] === contents?.range[1] &&
        !contents?.anchor &&
        !contents?.tag
      ) {
        continue;
      }
      nodes.enter(source, version);
      if (!this.byItem) nodes.anchors.clear();
      if (this.shape === "list" && isSeq(contents)) {
        nodes.checkTag(contents, "seq");
        if (contents.anchor) nodes.anchors.set(contents.anchor, undefined);
        for (const item of contents.items) yield* this.record(item, piece);
      } else {
        if (this.shape === "list") this.shape = "document";
        yield* this.record(contents, piece);
      }
    }
    this.reportBefore(source.text.length, piece);
    yield this.out.take();
  }

  private *record(node: ParsedNode | null, piece: Composed): Flow<Uint8Array> {
    const start = node?.range[0] ?? 0;
    this.reportBefore(start, piece);
    if (this.shape !== "document") this.nodes.path[0] = this.count++;
    const { json } = this.nodes.read(node);
    if (json.length > SMALL_TEXT) {
      const line = piece.source.lineAt(start);
      checkHeap(this.context, json.length * 3, "this value, with its aliases expanded,", line);
    }
    this.out.text(json);
    this.out.text("\n");
    if (this.out.length > 2 ** 20) yield this.out.take();
  }

  /** Going record by record keeps the order of losses the same wherever a piece ends. */
  private reportBefore(end: number, { losses, source }: Composed): void {
    for (; losses[this.reported]?.offset < end; this.reported++) {
      const { code, offset } = losses[this.reported];
      this.context.report.add(code, () => ({ line: source.lineAt(offset) }));
    }
  }
}
