import { Byte, MAX_SIZE } from "@fsonl/core/internal";
import {
  type Block,
  type Context,
  consume,
  type Data,
  type Flow,
  flatMap,
  holdData,
  type Input,
  map,
  type Task,
  wait,
  wholeLines,
} from "@fsonl/engine/internal";
import { PlainReader } from "./fast/fast-reader.js";
import type { GeneralReader } from "./library/library-reader.js";
import { checkLastUnit, type Piece, type Progress, Splitter } from "./splitter.js";

/** The library takes about a hundred times a text's size in memory. */
const MAX_GENERAL_SIZE = 16 * 2 ** 20;

const NO_FINAL_NEWLINE =
  "the input ends in a block scalar with no final newline, and its text is read with one; `|-` or `>-` leaves it out";

export interface Setup {
  /** Is called at the first piece that the fast path leaves. */
  loadGeneral(): typeof GeneralReader | Promise<typeof GeneralReader>;
  /** These two are for tests, which show that they change nothing. */
  readonly pieceSize?: number;
  readonly skipsPlain?: boolean;
}

export function* read(input: Input, context: Context, setup: Setup): Task<Data> {
  const { maxSize = MAX_SIZE } = context.options;
  const scout = new Splitter(false);
  yield* consume(
    scout.split(wholeLines(input.chunks(true), maxSize)),
    () => scout.documentCount > 1,
  );
  const byItem = scout.documentCount === 1 && scout.isBlockSequence;
  const isOneDocument = scout.documentCount === 1 && !byItem;

  // Comments alone are a stream of no documents, which no writer takes for an empty array.
  const shape = scout.documentCount === 1 ? "list" : "documents";
  const progress: Progress = { shape, count: 0, plainLength: 0, endsInBlock: false };
  const plain = new PlainReader(context, progress);
  let general: GeneralReader | undefined;
  /** One plain document is kept as it is, since a spool would make two more copies of it. */
  let whole: Uint8Array | undefined;
  function* readPiece(piece: Piece): Flow<Uint8Array> {
    const mayBePlain = !setup.skipsPlain && !general?.isWaiting;
    const lines = mayBePlain ? plain.read(piece, general?.version) : undefined;
    if (lines) {
      if (piece.isLast && piece.line === 1 && isOneDocument) whole = lines;
      else yield lines;
      return;
    }
    const { maxSize: limit = MAX_GENERAL_SIZE } = context.options;
    checkLastUnit(piece, byItem, limit);
    if (!general) {
      const loaded = setup.loadGeneral();
      const Reader = loaded instanceof Promise ? yield* wait(loaded) : loaded;
      general = new Reader(context, progress, byItem, limit);
    }
    yield* general.read(piece);
  }

  const splitter = new Splitter(byItem, maxSize, setup.pieceSize);
  if (isOneDocument) splitter.reserve(Math.min(scout.size, maxSize));
  let lastByte: number | undefined;
  const chunks = map(input.chunks(false), (chunk) => {
    lastByte = chunk.at(-1) ?? lastByte;
    return chunk;
  });
  function* readAll(): Flow<Uint8Array> {
    const pieces = splitter.split(wholeLines(chunks, maxSize));
    yield* flatMap(pieces, (piece) => (piece ? readPiece(piece) : []));
    if (progress.endsInBlock && lastByte !== Byte.LineFeed)
      context.report.notices.add(NO_FINAL_NEWLINE);
  }
  // The library is slow, and losses are reported once, so a second reading gets the first one's records from a spool.
  const records = input.remember(readAll());
  // One document in another style shows its shape only when it is parsed.
  if (isOneDocument) yield* consume(records.read(true));
  const form = () => (plain.isAnnotated || general?.isAnnotated ? "annotated" : "model");
  if (whole) return holdData(progress.shape, whole, form());
  const toBlock = (bytes: Uint8Array): Block => ({ bytes, form: form(), count: 0 });
  return {
    shape: progress.shape,
    blocks: (prepass) => map(wholeLines(records.read(prepass), Number.POSITIVE_INFINITY), toBlock),
  };
}
