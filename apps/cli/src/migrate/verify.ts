import { fsonl } from "@fsonl/convert";
import {
  type Block,
  type Context,
  codecOf,
  compactStage,
  createContext,
  type Data,
  Encoder,
  eachRecord,
  type Flow,
  Input,
  jsonStyle,
  map,
  planFsonl,
  type Task,
} from "@fsonl/convert/internal";
import { FsonlError } from "@fsonl/core";
import { Byte, countLines, printValue } from "@fsonl/core/internal";
import { findDifference } from "../io/compare.js";
import { openFeed } from "../io/feeds.js";

/** Either how many records both files have, or how the output departs from the source. */
export type Verdict = { readonly records: number; readonly difference?: string };

/** Reads an FSONL file from the disk, checks its types, and compares its records with the source's. */
export function* verify(source: Data, path: string, context: Context): Task<Verdict> {
  const { schema, excludeSchema, maxSize } = context.options;
  const readBack = createContext(
    { schema: excludeSchema ? schema : undefined, maxSize, nonFinite: "keep" },
    context.platform,
  );
  const feed = openFeed(path);
  const input = new Input(feed, readBack);
  let [records, last] = [0, 0];
  let unreadable: FsonlError | undefined;

  function* written(): Flow<Uint8Array> {
    try {
      const data = yield* codecOf(fsonl).read(input, readBack);
      yield* map(
        context.platform.runStage(compactStage(data.shape, readBack), data.blocks(false)),
        ({ bytes }) => bytes,
      );
    } catch (error) {
      // An error in the source fails the file; one in the output is a difference.
      if (!(error instanceof FsonlError)) throw error;
      unreadable = error;
    }
  }

  try {
    const expected = map(sourceRecords(source, context), ({ bytes, count }) => {
      [records, last] = [records + count, count];
      return bytes;
    });
    const found = yield* findDifference(expected, written());
    if (unreadable) return { records, difference: `it cannot be read (${unreadable.message})` };
    if (!found) return { records };
    if (found.chunk.length === 0) return { records, difference: "it has more records" };
    return {
      records,
      difference: `record ${records - last + countLines(found.chunk, 0, found.at) + 1} differs`,
    };
  } finally {
    input.close();
    feed.close();
  }
}

/** The source's records as compact lines, made without any help from the code that wrote the output. */
function* sourceRecords(source: Data, context: Context): Flow<Block> {
  const { schema, skipInvalid, name } = context.options;
  if (schema === undefined || !skipInvalid) {
    return yield* context.platform.runStage(compactStage("list", context), source.blocks(false));
  }
  // Here the records that do not fit the schema are among the rejects, and only the encoder can tell.
  const encoder = new Encoder(yield* planFsonl(source, context), true, name);
  yield* eachRecord(source, false, context, (records) => {
    const style = jsonStyle(records, context);
    return (root, out) => {
      encoder.choose(records.tape, root);
      printValue(out, records.tape, root, style);
      out.byte(Byte.LineFeed);
    };
  });
}
