import { type Abortable, assertArgument, jsonOf, Lifetime } from "@fsonl/core/internal";
import type {
  ConvertOptions,
  ConvertSource,
  DataValue,
  Format,
  LossCode,
  WithNotices,
} from "@fsonl/engine";
import { Call, Codec, type CodedFormat, Flow, feedOf, Task } from "@fsonl/engine/internal";
import { type Conversion, type ConvertResult, collectText, toConversion } from "./convert.js";
import { type Reported, resultOf, streamOf } from "./result.js";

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
  const call = new Call(options, Codec.of(options?.from), undefined, ["from", "signal"]);
  const lifetime = new Lifetime(source, options.signal);
  call.open(feedOf(source, lifetime.signal));
  function* batches(): Flow<DataValue[]> {
    try {
      yield* call.valuesOf(yield* call.read());
    } finally {
      call.close();
    }
  }
  const records = streamOf(batches(), call.report, lifetime);
  const iterate = () => records[Symbol.asyncIterator]();
  return resultOf(call.report, () => ({ [Symbol.asyncIterator]: iterate }));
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
  const call = new Call(options, undefined, Codec.of(options?.to), ["to", "signal"]);
  const lifetime = new Lifetime(records, options.signal);
  const values =
    Symbol.asyncIterator in records
      ? Flow.map(Flow.fromAsync(lifetime.items(records)), (value) => ({ value }))
      : boxed(lifetime.syncItems(records), options.signal);
  const chunks = call.writeValues(values, "list");
  return toConversion(chunks, call.report, lifetime) as never;
}

export function parseText(
  text: string,
  from: Format,
  options: ConvertOptions = {},
): WithNotices<ValueResult> {
  const call = new Call(options, Codec.of(from)).openText(text);
  return resultOf(call.report, () => {
    const data = Task.runSync(call.read());
    const batches: DataValue[][] = [];
    Task.runSync(Flow.consume(call.valuesOf(data), (batch) => void batches.push(batch)));
    const records = batches.flat();
    return { value: data.shape === "document" ? records[0] : records };
  });
}

export function stringifyValue(
  value: unknown,
  to: Format,
  options: ConvertOptions = {},
): WithNotices<ConvertResult> {
  const call = new Call(options, undefined, Codec.of(to));
  const list = jsonOf(value);
  const chunks = Array.isArray(list)
    ? call.writeValues(boxed(list), "list")
    : call.writeValues(boxed([value]), "document");
  return resultOf(call.report, () => ({ text: collectText(chunks) }));
}

/** Wraps each record, because a bare promise in a flow means await. */
function* boxed(values: Iterable<unknown>, signal?: AbortSignal): Generator<{ value: unknown }> {
  for (const value of values) {
    signal?.throwIfAborted();
    yield { value };
  }
}
