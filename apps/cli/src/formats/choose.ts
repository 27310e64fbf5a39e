import {
  type Context,
  consume,
  contextFor,
  finish,
  type Input,
  ValueReader,
} from "@fsonl/convert/internal";
import { FsonlError } from "@fsonl/core";
import type { Source } from "../io/source.js";
import { detectFormat, holdsJsonLines } from "./detect.js";
import { type FormatName, formatOfPath } from "./table.js";

/** The format that was named, else that of the extension, else that of the content. */
export async function formatOfSource(
  source: Source,
  named: FormatName | undefined,
  prefersLines: boolean,
): Promise<FormatName> {
  const { name, input, context } = source;
  if (named) return named;
  const byName = formatOfPath(name);
  if (byName === "json" && context.options.skipInvalid && (await isDamagedLog(input, context))) {
    return "ndjson";
  }
  if (byName) return byName;
  const format = await finish(detectFormat(input, prefersLines));
  source.syntaxAdvice = `the input was taken for ${format}; if it is not, name its format with --from`;
  return format;
}

/** Logs are often called `.json`. Only lines can be skipped, but valid JSON must lose none. */
async function isDamagedLog(input: Input, context: Context): Promise<boolean> {
  if (!(await finish(holdsJsonLines(input)))) return false;
  const reader = new ValueReader(contextFor(true, context), { comments: true, unwrap: false });
  try {
    await finish(consume(reader.read(input.chunks(true))));
    return false;
  } catch (error) {
    if (error instanceof FsonlError) return true;
    throw error;
  }
}
