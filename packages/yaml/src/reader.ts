import { Byte } from "@fsonl/core/internal";
import { type Block, type Context, Data, Flow, Input, Task } from "@fsonl/engine/internal";
import { FastReader } from "./fast/fast-reader.js";
import type { LibraryReader } from "./library/library-reader.js";
import { type Progress, type Segment, Splitter } from "./splitter.js";

const NO_FINAL_NEWLINE =
  "the input ends in a block scalar with no final newline, and its text is read with one; `|-` or `>-` leaves it out";

export interface ReaderSetup {
  /** Called for the first segment that the fast reader cannot read. */
  loadLibrary(): typeof LibraryReader | Promise<typeof LibraryReader>;
  /** For tests, which check that neither setting changes the result. */
  readonly segmentSize?: number;
  readonly skipsFast?: boolean;
}

export function* read(input: Input, context: Context, setup: ReaderSetup): Task<Data> {
  const { maxSize } = context;
  const probe = new Splitter(false);
  yield* Flow.consume(
    probe.split(Input.wholeLines(input.chunks(true), maxSize)),
    () => probe.documentCount > 1,
  );
  const byItem = probe.documentCount === 1 && probe.isBlockSequence;
  const isOneDocument = probe.documentCount === 1 && !byItem;

  // A file of only comments has no documents, which must not be written as an empty array.
  const shape = probe.documentCount === 1 ? "list" : "documents";
  const progress: Progress = { shape, count: 0, length: 0, isAnnotated: false, endsInBlock: false };
  const fast = new FastReader(context);
  let library: LibraryReader | undefined;
  /** A single document from the fast reader. Spooling it would make two more copies. */
  let whole: Uint8Array | undefined;
  function* readSegment(segment: Segment): Flow<Uint8Array> {
    const triesFast = !setup.skipsFast && !library?.parser.isWaiting;
    const lines = triesFast && fast.read(segment, progress, library?.parser.inherited.version);
    if (lines) {
      if (segment.isLast && segment.cuts[0].line === 1 && isOneDocument) whole = lines;
      else yield lines;
      return;
    }
    if (!library) {
      const loaded = setup.loadLibrary();
      const Reader = loaded instanceof Promise ? yield* Task.wait(loaded) : loaded;
      library = new Reader(context, progress, byItem);
    }
    yield* library.read(segment);
  }

  const splitter = new Splitter(byItem, maxSize, setup.segmentSize);
  if (isOneDocument) splitter.reserve(probe.size);
  let lastByte: number | undefined;
  const chunks = Flow.map(input.chunks(false), (chunk) => {
    lastByte = chunk.at(-1) ?? lastByte;
    return chunk;
  });
  function* readAll(): Flow<Uint8Array> {
    const segments = splitter.split(Input.wholeLines(chunks, maxSize));
    yield* Flow.flatMap(segments, (segment) => (segment ? readSegment(segment) : []));
    if (progress.endsInBlock && lastByte !== Byte.LineFeed)
      context.report.notices.add(NO_FINAL_NEWLINE);
  }
  // Spool the records, so that a second pass neither parses nor reports losses again.
  const records = input.spool(readAll());
  // A single document may still be a list, such as `[1, 2]`, which only parsing shows.
  if (isOneDocument) yield* Flow.consume(records.read(true));
  const form = () => (progress.isAnnotated ? "annotated" : "model");
  if (whole) return Data.hold(progress.shape, whole, form());
  const toBlock = (bytes: Uint8Array): Block => ({ bytes, form: form(), count: 0 });
  return {
    shape: progress.shape,
    blocks: (prepass) =>
      Flow.map(Input.wholeLines(records.read(prepass), Number.POSITIVE_INFINITY), toBlock),
  };
}
