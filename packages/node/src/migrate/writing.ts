import {
  type Codec,
  type Context,
  type Data,
  type Flow,
  map,
  type Task,
} from "@fsonl/engine/internal";
import { type Mapping, planFsonl, writePlanned } from "@fsonl/mapping/internal";

const NON_FINITE =
  "it has NaN or Infinity, which `fsonl migrate --to ndjson` and `fsonl convert --non-finite keep` bring back bare, as they were";

/** An output that is ready to be made. For FSONL its types are known, and its records counted on the way. */
export interface Writing {
  readonly chunks: Flow<Uint8Array>;
  readonly mapping?: Mapping;
  records?: number;
}

export function* prepareWriting(
  data: Data,
  from: Codec,
  to: Codec,
  context: Context,
): Task<Writing> {
  if (to.name !== "fsonl") return { chunks: to.write(data, context) };
  const { notices } = context.report;
  const mapping = yield* planFsonl(data, context);
  const chunks = map(writePlanned(data, mapping, context), ({ bytes, count }) => {
    writing.records += count;
    if (from.lines && !notices.has(NON_FINITE) && hasNonFinite(bytes)) notices.add(NON_FINITE);
    return bytes;
  });
  const writing = { chunks, mapping, records: 0 };
  return writing;
}

/** Whether some entry has a note about numbers, and a value that stands for NaN or an infinity. */
function hasNonFinite(entries: Uint8Array): boolean {
  const text = Buffer.from(entries.buffer, entries.byteOffset, entries.length);
  return (
    text.includes("@fsonl {") &&
    text.includes('"numbers":["') &&
    ['"NaN"', 'Infinity"'].some((each) => text.includes(each))
  );
}
