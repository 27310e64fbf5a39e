import { ByteWriter, checkText } from "@fsonl/core/internal";
import { fsonl } from "./fsonl/format.js";
import { writeMapping } from "./fsonl/mapping/schema-text.js";
import { planFsonl } from "./fsonl/writing/write.js";
import type { Format, FormatDeclaration } from "./model/format.js";
import type { ConvertOptions } from "./model/options.js";
import { between, codecOf, createContext, type Opened, readData } from "./pipeline/codec.js";
import type { Context } from "./pipeline/flows/context.js";
import { consume, type Flow, finish, finishNow, toAsync } from "./pipeline/flows/flow.js";
import { type ConvertSource, feedOf } from "./pipeline/input/feeds.js";
import { Input } from "./pipeline/input/input.js";
import { PORTABLE } from "./pipeline/portable.js";
import { type Reported, type WithNotices, withReport } from "./result.js";
import { VALUES } from "./values/codec.js";

/** The output of a conversion as UTF-8, made as it is asked for. It can be iterated once. */
export interface Conversion extends AsyncIterable<Uint8Array>, Readonly<Reported> {
  /** The same chunks as a web stream, such as for a `Response`. */
  toReadableStream(): ReadableStream<Uint8Array>;
}

/** A converted text, and what was changed on the way. */
export interface ConvertResult extends Reported {
  text: string;
}

/** Converts between any two formats. Lists stream. */
export function convert<From, To>(
  source: ConvertSource,
  options: ConvertOptions &
    NoInfer<From & To> & { readonly from: Format<From>; readonly to: Format<To> },
): WithNotices<Conversion> {
  const { from, to } = options;
  const { input, context } = open(source, options, codecOf(from), codecOf(to));
  return toConversion(transform(input, from, to, context), context);
}

export function toConversion(flow: Flow<Uint8Array>, context: Context): WithNotices<Conversion> {
  async function* chunks(): AsyncGenerator<Uint8Array, void> {
    for await (const chunk of toAsync(flow)) if (chunk.length > 0) yield chunk.slice();
  }
  const iterator = chunks();
  const toReadableStream = () =>
    new ReadableStream<Uint8Array>({
      async pull(controller) {
        const step = await iterator.next();
        if (step.done) controller.close();
        else controller.enqueue(step.value);
      },
      // Ending waits for a read that is under way, which may never finish.
      cancel: () => void iterator.return().catch(() => {}),
    });
  return withReport({ [Symbol.asyncIterator]: () => iterator, toReadableStream }, context.report);
}

/** Reads every record, and gives the directives and notes that converting to FSONL would write. */
export async function inferSchema(
  source: ConvertSource,
  options: ConvertOptions & { readonly from: Format },
): Promise<string> {
  const { input, context } = open(source, options, codecOf(options.from), codecOf(fsonl));
  try {
    const data = await finish(readData(codecOf(options.from), input, context));
    return writeMapping(await finish(planFsonl(data, context)));
  } finally {
    input.close();
  }
}

export function convertText(
  text: string,
  from: Format,
  to: Format,
  options: ConvertOptions = {},
): WithNotices<ConvertResult> {
  checkText(text);
  const { input, context } = open(text, options, codecOf(from), codecOf(to));
  return withReport({ text: collectText(transform(input, from, to, context)) }, context.report);
}

/** The text of a flow that never has to wait. */
export function collectText(chunks: Flow<Uint8Array>): string {
  const out = new ByteWriter();
  finishNow(consume(chunks, (chunk) => out.append(chunk)));
  return out.takeText();
}

function* transform(input: Input, from: Format, to: Format, context: Context): Flow<Uint8Array> {
  try {
    yield* codecOf(to).write(yield* readData(codecOf(from), input, context), context);
  } finally {
    input.close();
  }
}

/** Makes a source ready to be read anywhere: in one thread, and with no files. */
export function open(
  source: ConvertSource,
  options: ConvertOptions,
  from: FormatDeclaration = codecOf(fsonl),
  to: FormatDeclaration = VALUES,
): Opened {
  let context = between(createContext(options, PORTABLE), from, to);
  if (typeof source === "string") {
    context = { ...context, options: { ...context.options, encoding: "utf-8" } };
  }
  return { input: new Input(feedOf(source), context), context };
}
