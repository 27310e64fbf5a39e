import { checkText, demand } from "@fsonl/core/internal";
import { type Conversion, type ConvertResult, collectText, open, toConversion } from "./convert.js";
import type { Format } from "./model/format.js";
import type { ConvertOptions } from "./model/options.js";
import type { Shape } from "./model/shape.js";
import { between, codecOf, createContext, readData } from "./pipeline/codec.js";
import { consume, type Flow, finishNow, fromAsync, toAsync } from "./pipeline/flows/flow.js";
import type { ConvertSource } from "./pipeline/input/feeds.js";
import { PORTABLE } from "./pipeline/portable.js";
import { reshape } from "./pipeline/records/reshape.js";
import { type Reported, type WithNotices, withReport } from "./result.js";
import type { DataValue } from "./values/build.js";
import { dataOf, VALUES, valuesOf } from "./values/codec.js";

/** Records as values, read as they are asked for. It can be iterated once. */
export interface RecordStream extends AsyncIterable<DataValue>, Readonly<Reported> {}

/** A value, and what was changed on the way. */
export interface ValueResult extends Reported {
  value: DataValue;
}

/** Reads the records of any format. A document is one record, and FSONL's notes are applied. */
export function readRecords<From>(
  source: ConvertSource,
  options: ConvertOptions & NoInfer<From> & { readonly from: Format<From> },
): WithNotices<RecordStream> {
  const from = codecOf(options?.from);
  const { input, context } = open(source, options, from);
  function* batches(): Flow<DataValue[]> {
    try {
      yield* valuesOf(yield* readData(from, input, context), context);
    } finally {
      input.close();
    }
  }
  async function* records(): AsyncGenerator<DataValue> {
    for await (const batch of toAsync(batches())) yield* batch;
  }
  const iterator = records();
  return withReport({ [Symbol.asyncIterator]: () => iterator }, context.report);
}

/** Writes records as a list in any format. To infer a schema it keeps their text, unless one is given. */
export function writeRecords<To>(
  records: Iterable<unknown> | AsyncIterable<unknown>,
  options: ConvertOptions & NoInfer<To> & { readonly to: Format<To> },
): WithNotices<Conversion> {
  const isIterable =
    typeof records === "object" &&
    (Symbol.iterator in Object(records) || Symbol.asyncIterator in Object(records));
  demand(isIterable, "the records", "an array, or another iterable", records);
  const values = Symbol.asyncIterator in records ? fromAsync(boxedLater(records)) : boxed(records);
  const { chunks, context } = write(values, "list", options?.to, options);
  return toConversion(chunks, context);
}

export function parseText(
  text: string,
  from: Format,
  options: ConvertOptions = {},
): WithNotices<ValueResult> {
  checkText(text);
  const { input, context } = open(text, options, codecOf(from));
  const data = finishNow(readData(codecOf(from), input, context));
  const batches: DataValue[][] = [];
  finishNow(consume(valuesOf(data, context), (batch) => void batches.push(batch)));
  const records = batches.flat();
  return withReport({ value: data.shape === "document" ? records[0] : records }, context.report);
}

export function stringifyValue(
  value: unknown,
  to: Format,
  options: ConvertOptions = {},
): WithNotices<ConvertResult> {
  const isList = Array.isArray(value);
  const { chunks, context } = write(
    boxed(isList ? value : [value]),
    isList ? "list" : "document",
    to,
    options,
  );
  return withReport({ text: collectText(chunks) }, context.report);
}

function write(
  values: Flow<{ value: unknown }>,
  shape: Shape,
  to: Format,
  options: ConvertOptions,
) {
  const context = between(createContext(options, PORTABLE), { ...VALUES, losses: {} }, codecOf(to));
  function* chunks(): Flow<Uint8Array> {
    const data = dataOf(values, shape, context);
    try {
      yield* codecOf(to).write(yield* reshape(data, context), context);
    } finally {
      data.close();
    }
  }
  return { chunks: chunks(), context };
}

/** In a box, a record that is a promise cannot pass for a pause. */
function* boxed(values: Iterable<unknown>): Generator<{ value: unknown }> {
  for (const value of values) yield { value };
}

async function* boxedLater(values: AsyncIterable<unknown>): AsyncGenerator<{ value: unknown }> {
  for await (const value of values) yield { value };
}
