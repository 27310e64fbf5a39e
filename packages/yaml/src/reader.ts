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
  SourceText,
  type Task,
  wholeLines,
} from "@fsonl/convert/internal";
import { ByteWriter } from "@fsonl/core/internal";
import { isSeq, type ParsedNode } from "yaml";
import { compose } from "./compose.js";
import { NodeReader } from "./nodes.js";
import { type Piece, Splitter } from "./pieces.js";

const MAX_SIZE = 16 * 2 ** 20;

export function* read(input: Input, context: Context): Task<Data> {
  const { maxSize = MAX_SIZE } = context.options;
  const scout = new Splitter(false);
  yield* consume(scout.split(input.lines(true, maxSize)), () => scout.documentCount > 1);
  const byItem = scout.documentCount === 1 && scout.isBlockSequence;

  const reader = new PieceReader(context, scout.documentCount > 1 ? "documents" : "list", byItem);
  const pieces = new Splitter(byItem, maxSize).split(input.lines(false, maxSize));
  // Parsing YAML is slow, so a second reading gets the first one's records from a spool.
  const records = input.remember(flatMap(pieces, (piece) => (piece ? reader.read(piece) : [])));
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

  constructor(
    private readonly context: Context,
    public shape: Shape,
    private readonly byItem: boolean,
  ) {
    this.nodes = new NodeReader(context);
  }

  *read({ bytes, line }: Piece): Flow<Uint8Array> {
    const { nodes } = this;
    const source = SourceText.decode(bytes, line);
    for (const { document, version } of compose(source, this.context)) {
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
        for (const item of contents.items) yield* this.record(item, line);
      } else {
        if (this.shape === "list") this.shape = "document";
        yield* this.record(contents, line);
      }
    }
    yield this.out.take();
  }

  private *record(node: ParsedNode | null, line: number): Flow<Uint8Array> {
    if (this.shape !== "document") this.nodes.path[0] = this.count++;
    const { json } = this.nodes.read(node);
    checkHeap(this.context, json.length * 3, "this value, with its aliases expanded,", line);
    this.out.text(json);
    this.out.text("\n");
    if (this.out.length > 2 ** 20) yield this.out.take();
  }
}
