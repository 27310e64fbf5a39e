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
    await Task.run(findErrors(pipeline, Codec.of(options.from ?? fsonl), collect), signal);
    return errors;
  });
}

/** Reports each error, up to the first after which reading cannot go on, or up to the `most`. */
export function* findErrors(
  pipeline: Pipeline,
  from: Codec,
  report: (error: FsonlError) => void,
  most = Number.POSITIVE_INFINITY,
): Task<void> {
  const to = Codec.of(fsonl);
  const { options } = pipeline.setFormats(from, to).context;
  let count = 0;
  pipeline.report.onError = (error) => {
    if (++count >= most) throw error;
    report(error);
  };
  // Bad lines go to `onError` where they would be skipped.
  const context = pipeline.context.with({ options: { skipInvalid: true } });
  try {
    const data = yield* from.read(pipeline.input, context);
    // Reading FSONL checks it in full. Other formats may leave that to whoever scans their records.
    if (from === to) yield* Flow.consume(data.blocks(false));
    else if (options.schema !== undefined) yield* Flow.consume(to.write(data, context));
    else yield* Flow.consume(Records.pass(data, false, context, () => () => {}));
  } catch (error) {
    if (!(error instanceof FsonlError)) throw error;
    report(error);
  }
}
