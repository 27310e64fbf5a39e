import {
  type Block,
  type Context,
  consume,
  type Data,
  flatMap,
  type Input,
  map,
  type Task,
  wholeLines,
} from "@fsonl/convert/internal";
import { PieceParser } from "./piece-parser.js";
import { PieceReader } from "./piece-reader.js";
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
  const toBlock = (bytes: Uint8Array): Block => ({
    bytes,
    form: reader.isAnnotated ? "annotated" : "model",
    count: 0,
  });
  return {
    shape: reader.shape,
    blocks: (rehearsal) =>
      map(wholeLines(records.read(rehearsal), Number.POSITIVE_INFINITY), toBlock),
  };
}
