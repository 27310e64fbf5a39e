import { type ConvertOptions, type ConvertSource, type Format, fsonl } from "@fsonl/convert";
import { FsonlError } from "@fsonl/core";
import type { Abortable } from "@fsonl/core/internal";
import { Codec, Flow, type Pipeline, Records, Task, withInput } from "@fsonl/engine/internal";

/**
 * Gives every error in FSONL, or in the format `from`. With a `schema`, the directives must agree
 * with it, and the records of another format must fit it.
 */
export async function check(
  source: ConvertSource,
  options: ConvertOptions & Abortable & { readonly from?: Format } = {},
): Promise<FsonlError[]> {
  return withInput(source, { ...options, comments: false }, async (pipeline, signal) => {
    const errors: FsonlError[] = [];
    const collect = (error: FsonlError) =>
      errors.push(pipeline.report.rewordError(error) as FsonlError);
    try {
      await Task.run(findErrors(pipeline, Codec.of(options.from ?? fsonl), collect), signal);
    } catch (error) {
      if (!(error instanceof FsonlError)) throw error;
      collect(error);
    }
    return errors;
  });
}

/** Reports the errors after which reading can go on, and throws any other. */
export function* findErrors(
  pipeline: Pipeline,
  from: Codec,
  report: (error: FsonlError) => void,
): Task<void> {
  const to = Codec.of(fsonl);
  const { options } = pipeline.setFormats(from, to).context;
  pipeline.report.onError = report;
  // Bad lines go to `onError` where they would be skipped.
  const context = pipeline.context.with({ options: { skipInvalid: true } });
  const data = yield* from.read(pipeline.input, context);
  // Reading FSONL checks it in full. Other formats may leave that to whoever scans their records.
  if (from === to) yield* Flow.consume(data.blocks(false));
  else if (options.schema !== undefined) yield* Flow.consume(to.write(data, context));
  else yield* Flow.consume(Records.pass(data, false, context, () => () => {}));
}
