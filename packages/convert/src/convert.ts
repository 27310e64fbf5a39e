import { type Abortable, ByteWriter, Lifetime } from "@fsonl/core/internal";
import type { ConvertOptions, ConvertSource, Format, LossCode, WithNotices } from "@fsonl/engine";
import {
  Call,
  Codec,
  type CodedFormat,
  Flow,
  feedOf,
  keepText,
  type Pipeline,
  type Report,
  Task,
  withInput,
} from "@fsonl/engine/internal";
import { fsonl } from "@fsonl/mapping";
import { type Reported, resultOf, streamOf } from "./result.js";

/** The output of a conversion as UTF-8, made as it is asked for. It can be iterated once. */
export interface Conversion<Code extends string = LossCode>
  extends AsyncIterable<Uint8Array>,
    Readonly<Reported<Code>> {
  /** The same chunks as a web stream, such as for a `Response`. */
  toReadableStream(): ReadableStream<Uint8Array>;
}

/** A converted text, and what was changed on the way. */
export interface ConvertResult<Code extends string = LossCode> extends Reported<Code> {
  text: string;
}

/** Converts between any two formats. Lists stream. */
export function convert<From, To, FromCode extends string = string, ToCode extends string = string>(
  source: ConvertSource,
  options: ConvertOptions &
    Abortable &
    NoInfer<From & To> & {
      readonly from: CodedFormat<From, FromCode>;
      readonly to: CodedFormat<To, ToCode>;
    },
): WithNotices<Conversion<NoInfer<FromCode | ToCode>>> {
  const { from, to, signal } = options;
  const pipeline = new Call(options, Codec.of(from), Codec.of(to), ["from", "to", "signal"]);
  const lifetime = new Lifetime(source, signal);
  const chunks = transform(pipeline.open(feedOf(source, lifetime.signal)));
  return toConversion(chunks, pipeline.report, lifetime) as never;
}

export function toConversion(
  flow: Flow<Uint8Array>,
  report: Report,
  lifetime: Lifetime,
): WithNotices<Conversion> {
  const copies = Flow.map(flow, (chunk) => (chunk.length > 0 ? [chunk.slice()] : []));
  const chunks = streamOf(copies, report, lifetime);
  const iterate = () => chunks[Symbol.asyncIterator]();
  const toReadableStream = () => {
    const iterator = iterate();
    // A web stream reads ahead, so nothing else may read once there is one.
    lifetime.isSpent = true;
    let isCancelled = false;
    return new ReadableStream<Uint8Array>({
      async pull(controller) {
        const step = await iterator.next();
        if (isCancelled) return;
        if (step.done) controller.close();
        else controller.enqueue(step.value);
      },
      async cancel() {
        isCancelled = true;
        await iterator.return();
      },
    });
  };
  return resultOf(report, () => ({ [Symbol.asyncIterator]: iterate, toReadableStream }));
}

/** Reads every record, and gives the directives and notes that converting to FSONL would write. */
export async function inferSchema(
  source: ConvertSource,
  options: ConvertOptions & Abortable & { readonly from: Format },
): Promise<string> {
  const from = Codec.of(options.from);
  const to = Codec.of(fsonl);
  const infer = async (pipeline: Pipeline, signal: AbortSignal) => {
    const data = await Task.run(pipeline.read(), signal);
    return to.plan ? (await Task.run(to.plan(data, pipeline.context), signal)).schema() : "";
  };
  return withInput(source, options, infer, from, to);
}

export function convertText(
  text: string,
  from: Format,
  to: Format,
  options: ConvertOptions = {},
): WithNotices<ConvertResult> {
  const pipeline = new Call(options, Codec.of(from), Codec.of(to)).openText(text);
  return resultOf(pipeline.report, () => ({ text: collectText(transform(pipeline)) }));
}

/** The text of a flow that never has to wait. */
export function collectText(chunks: Flow<Uint8Array>): string {
  const out = new ByteWriter();
  Task.runSync(Flow.consume(chunks, (chunk) => out.append(chunk)));
  return out.takeText();
}

function* transform(pipeline: Pipeline): Flow<Uint8Array> {
  try {
    yield* (yield* keepText(pipeline)) ?? pipeline.write(yield* pipeline.read());
  } finally {
    pipeline.close();
  }
}
