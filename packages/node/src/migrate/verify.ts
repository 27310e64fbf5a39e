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
  placeSourceFault,
  planFsonl,
  type Task,
} from "@fsonl/convert/internal";
import { FsonlError } from "@fsonl/core";
import { Byte, countLines, plural, printValue } from "@fsonl/core/internal";
import { findDifference } from "../files/compare.js";
import { openFeed } from "../files/feeds.js";

/** Either how many records both files have, or how the output departs from the source. */
type Verdict = { readonly records: number; readonly difference?: string };

/** Reads an FSONL file from the disk, checks its types, and compares its records with the source's. */
export function* verify(source: Data, path: string, context: Context): Task<Verdict> {
  // A compact source comes back byte for byte, which is proof enough and spares scanning it again.
  const verbatim = yield* compare(source.blocks(true), path, context);
  return verbatim.difference
    ? yield* compare(sourceRecords(source, context), path, context)
    : verbatim;
}

function* compare(
  source: Flow<Block>,
  path: string,
  { options, platform }: Context,
): Task<Verdict> {
  const { schema, excludeSchema, maxSize } = options;
  const context = createContext(
    { schema: excludeSchema ? schema : undefined, maxSize, nonFinite: "keep" },
    platform,
  );
  const feed = openFeed(path);
  const input = new Input(feed, context);
  const tally: Tally = { records: 0, inLastBlock: 0 };
  try {
    const found = yield* findDifference(
      readBack(input, context, tally),
      map(source, ({ bytes }) => bytes),
    );
    const { records, inLastBlock, unreadable } = tally;
    if (unreadable) return { records, difference: `it cannot be read (${unreadable.message})` };
    if (!found) return { records };
    if (found.chunk.length === 0) {
      return { records, difference: `it ends after ${plural(records, "record")}` };
    }
    return {
      records,
      difference: `record ${records - inLastBlock + countLines(found.chunk, 0, found.at) + 1} differs`,
    };
  } catch (error) {
    throw placeSourceFault(error, { lines: tally.records });
  } finally {
    input.close();
    feed.close();
  }
}

/** How far the reading of an output has come, and what stopped it. */
interface Tally {
  records: number;
  inLastBlock: number;
  unreadable?: FsonlError;
}

function* readBack(input: Input, context: Context, tally: Tally): Flow<Uint8Array> {
  try {
    const data = yield* codecOf(fsonl).read(input, context);
    const blocks = context.platform.runStage(compactStage(data.shape, context), data.blocks(false));
    yield* map(blocks, ({ bytes, count }) => {
      tally.records += count;
      tally.inLastBlock = count;
      return bytes;
    });
  } catch (error) {
    // An error in the source fails the file; one in the output is a difference.
    if (!(error instanceof FsonlError)) throw error;
    tally.unreadable = error;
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
