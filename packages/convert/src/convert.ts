import { ByteWriter, checkText } from "@fsonl/core/internal";
import { writeMapping } from "./fsonl/mapping/schema-text.js";
import { planFsonl } from "./fsonl/writing/write.js";
import { type Loss, Report } from "./model/losses.js";
import { type ConvertOptions, settleOptions } from "./model/options.js";
import { type Context, codecOf, type Format } from "./pipeline/codec.js";
import { consume, type Flow, finish, finishNow, toAsync } from "./pipeline/flows/flow.js";
import { type ConvertSource, feedOf } from "./pipeline/input/feeds.js";
import { Input } from "./pipeline/input/input.js";
import { type Platform, PORTABLE } from "./pipeline/portable.js";

/** The output of a conversion as UTF-8, made as it is asked for. It can be iterated once. */
export interface Conversion extends AsyncIterable<Uint8Array> {
  /** What was changed so far. It is complete when the iteration has ended. */
  readonly losses: Loss[];
}

/** A converted text, and what was changed on the way. */
export interface ConvertResult {
  text: string;
  losses: Loss[];
}

/** Converts between any two formats. Lists stream. */
export function convert(
  source: ConvertSource,
  options: ConvertOptions & { readonly from: Format; readonly to: Format },
): Conversion {
  const { input, context } = open(source, options);
  const { from, to } = options;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for await (const chunk of toAsync(transform(input, from, to, context))) {
      if (chunk.length > 0) yield chunk.slice();
    }
  }
  const iterator = chunks();
  return { [Symbol.asyncIterator]: () => iterator, losses: context.report.losses };
}

/** Reads every record, and gives the directives and notes that converting to FSONL would write. */
export async function inferSchema(
  source: ConvertSource,
  options: ConvertOptions & { readonly from: Format },
): Promise<string> {
  const { input, context } = open(source, options);
  try {
    const data = await finish(codecOf(options.from).read(input, context));
    return writeMapping(await finish(planFsonl(data, context)));
  } finally {
    input.close();
  }
}

/** What each format's `toFsonl` and `fromFsonl` are made of. */
export function convertText(
  text: string,
  from: Format,
  to: Format,
  options: ConvertOptions = {},
): ConvertResult {
  checkText(text);
  const { input, context } = open(text, options);
  const out = new ByteWriter();
  finishNow(consume(transform(input, from, to, context), (chunk) => out.append(chunk)));
  return { text: out.takeText(), losses: context.report.losses };
}

export function* transform(
  input: Input,
  from: Format,
  to: Format,
  context: Context,
): Flow<Uint8Array> {
  try {
    yield* codecOf(to).write(yield* codecOf(from).read(input, context), context);
  } finally {
    input.close();
  }
}

export function createContext(options: ConvertOptions, platform: Platform): Context {
  return { options: settleOptions(options), report: new Report(options.strict), platform };
}

function open(source: ConvertSource, options: ConvertOptions): { input: Input; context: Context } {
  let context = createContext(options, PORTABLE);
  if (typeof source === "string") {
    context = { ...context, options: { ...context.options, encoding: "utf-8" } };
  }
  return { input: new Input(feedOf(source), context), context };
}
