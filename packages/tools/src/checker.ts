import { type ConvertOptions, type ConvertSource, type Format, fsonl } from "@fsonl/convert";
import {
  between,
  type Codec,
  codecOf,
  consume,
  createContext,
  eachRecord,
  finish,
  type Opened,
  open,
  peekHeader,
  type Task,
} from "@fsonl/convert/internal";
import { FsonlError } from "@fsonl/core";
import { findFsonlErrors } from "./fsonl-errors.js";

/**
 * Gives every error in FSONL, or in the format `from`. With a `schema`, the directives must agree
 * with it, and the records of another format must fit it.
 */
export async function check(
  source: ConvertSource,
  options: ConvertOptions & { readonly from?: Format } = {},
): Promise<FsonlError[]> {
  const opened = open(source, options);
  const errors: FsonlError[] = [];
  try {
    await finish(findErrors(opened, codecOf(options.from ?? fsonl), (error) => errors.push(error)));
  } catch (error) {
    if (!(error instanceof FsonlError)) throw error;
    errors.push(error);
  } finally {
    opened.input.close();
  }
  return errors;
}

/** Reports the errors after which reading can go on, and throws any other. */
export function* findErrors(
  source: Opened,
  from: Codec,
  report: (error: FsonlError) => void,
): Task<void> {
  if (from.name === "fsonl") {
    // The paths of a flat file can be at odds, which shows only when they are put together.
    const isFlat =
      (yield* peekHeader(source.input, source.context.options.maxSize))?.isFlat === true;
    if ((yield* findFsonlErrors(source, report, isFlat)) > 0 || !isFlat) return;
  }
  const to = codecOf(fsonl);
  // A bad line is skipped, and handed over as the error that it would have been.
  const own = createContext(
    { ...source.context.options, skipInvalid: from !== to, comments: false },
    source.context.platform,
  );
  own.report.skip = (line, _, reason, explain) =>
    report(explain?.() ?? new FsonlError("syntax_error", reason, { line }));
  const context = between({ ...own, access: source.context.access }, from, to);
  const data = yield* from.read(source.input, context);
  if (context.options.schema !== undefined && from !== to) yield* consume(to.write(data, context));
  else yield* consume(eachRecord(data, false, context, () => () => {}));
  source.context.report.losses.push(...own.report.losses);
}
