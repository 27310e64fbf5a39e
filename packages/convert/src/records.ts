import {
  type Abortable,
  assertArgument,
  checkText,
  itemsOf,
  jsonOf,
  Lifetime,
  syncItemsOf,
} from "@fsonl/core/internal";
import type {
  ConvertOptions,
  ConvertSource,
  DataValue,
  Format,
  LossCode,
  WithNotices,
} from "@fsonl/engine";
import type { CodedFormat, Context, Shape } from "@fsonl/engine/internal";
import {
  codecOf,
  consume,
  contextOfCall,
  dataOf,
  type Flow,
  fromAsync,
  map,
  openInput,
  openText,
  type Reported,
  readData,
  reshape,
  resultOf,
  runSync,
  streamOf,
  VALUES,
  valuesOf,
} from "@fsonl/engine/internal";
import { type Conversion, type ConvertResult, collectText, toConversion } from "./convert.js";

/** Records as values, read as they are asked for. It can be iterated once. */
export interface RecordStream<T = DataValue, Code extends string = LossCode>
  extends AsyncIterable<T>,
    Readonly<Reported<Code>> {}

/** A value, and what was changed on the way. */
export interface ValueResult<T = DataValue, Code extends string = LossCode> extends Reported<Code> {
  value: T;
}

type ReadingOptions<From, Code extends string> = ConvertOptions &
  Abortable &
  NoInfer<From> & { readonly from: CodedFormat<From, Code> };

/** Values as a source, which has no losses of its own. */
const FROM_VALUES = { ...VALUES, losses: {} };

/** Reads the records of any format. A document is one record, and FSONL's notes are applied. */
export function readRecords<From, Code extends string = string>(
  source: ConvertSource,
  options: ReadingOptions<From, Code>,
): WithNotices<RecordStream<DataValue, NoInfer<Code>>>;
/** The same, for records that you know to be `T`. Nothing checks that they are. */
export function readRecords<T = DataValue, From = unknown>(
  source: ConvertSource,
  options: ReadingOptions<NoInfer<From>, LossCode>,
): WithNotices<RecordStream<NoInfer<T>>>;
/** The last signature is the one that `ReturnType` and `Parameters` see. */
export function readRecords<From>(
  source: ConvertSource,
  options: ReadingOptions<From, LossCode>,
): WithNotices<RecordStream>;
export function readRecords(
  source: ConvertSource,
  options: ReadingOptions<unknown, LossCode>,
): WithNotices<RecordStream> {
  const from = codecOf(options?.from);
  const call = contextOfCall(options, from, VALUES, ["from", "signal"]);
  const lifetime = new Lifetime(source, options.signal);
  const { input, context } = openInput(source, call, lifetime.signal);
  function* batches(): Flow<DataValue[]> {
    try {
      yield* valuesOf(yield* readData(from, input, context), context);
    } finally {
      input.close();
    }
  }
  const records = streamOf(batches(), context.report, lifetime);
  const iterate = () => records[Symbol.asyncIterator]();
  return resultOf(context.report, () => ({ [Symbol.asyncIterator]: iterate }));
}

/** Writes records as a list in any format. To infer a schema it keeps their text, unless one is given. */
export function writeRecords<To, Code extends string = string>(
  records: Iterable<unknown> | AsyncIterable<unknown>,
  options: ConvertOptions & Abortable & NoInfer<To> & { readonly to: CodedFormat<To, Code> },
): WithNotices<Conversion<NoInfer<Code>>> {
  const isIterable =
    typeof records === "object" &&
    (Symbol.iterator in Object(records) || Symbol.asyncIterator in Object(records));
  assertArgument(isIterable, "the records", "an array, or another iterable", records);
  const context = contextOfCall(options, FROM_VALUES, codecOf(options?.to), ["to", "signal"]);
  const lifetime = new Lifetime(records, options.signal);
  const values =
    Symbol.asyncIterator in records
      ? map(fromAsync(itemsOf(records, lifetime.signal)), (value) => ({ value }))
      : boxed(syncItemsOf(records), options.signal);
  const chunks = write(values, "list", options.to, context);
  return toConversion(chunks, context.report, lifetime) as never;
}

export function parseText(
  text: string,
  from: Format,
  options: ConvertOptions = {},
): WithNotices<ValueResult> {
  checkText(text);
  const { input, context } = openText(text, contextOfCall(options, codecOf(from), VALUES, []));
  return resultOf(context.report, () => {
    const data = runSync(readData(codecOf(from), input, context));
    const batches: DataValue[][] = [];
    runSync(consume(valuesOf(data, context), (batch) => void batches.push(batch)));
    const records = batches.flat();
    return { value: data.shape === "document" ? records[0] : records };
  });
}

export function stringifyValue(
  value: unknown,
  to: Format,
  options: ConvertOptions = {},
): WithNotices<ConvertResult> {
  const context = contextOfCall(options, FROM_VALUES, codecOf(to), []);
  const list = jsonOf(value);
  const chunks = Array.isArray(list)
    ? write(boxed(list), "list", to, context)
    : write(boxed([value]), "document", to, context);
  return resultOf(context.report, () => ({ text: collectText(chunks) }));
}

function* write(
  values: Flow<{ value: unknown }>,
  shape: Shape,
  to: Format,
  context: Context,
): Flow<Uint8Array> {
  const data = dataOf(values, shape, context);
  try {
    yield* codecOf(to).write(yield* reshape(data, context), context);
  } finally {
    data.close();
  }
}

/** Wraps each record, because a bare promise in a flow means await. */
function* boxed(values: Iterable<unknown>, signal?: AbortSignal): Generator<{ value: unknown }> {
  for (const value of values) {
    signal?.throwIfAborted();
    yield { value };
  }
}
