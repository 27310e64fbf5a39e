import {
  type Context,
  consume,
  contextFor,
  finish,
  type Input,
  ValueReader,
} from "@fsonl/convert/internal";
import { FsonlError } from "@fsonl/core";
import { decodeText } from "@fsonl/core/internal";
import type { Source } from "@fsonl/node/internal";
import { Refusal } from "@fsonl/node/internal";
import { detectFormat, holdsJsonLines } from "./detect.js";
import { foreignFormatOf } from "./foreign.js";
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
  const foreign = foreignFormatOf(name);
  if (foreign === "Markdown") await refuseFrontMatter(input);
  const format = await finish(detectFormat(input, prefersLines, foreign));
  source.syntaxAdvice = foreign
    ? `the file's name says ${foreign}, which is not read; it was taken for ${format}`
    : `the input was taken for ${format}; if it is not, name its format with --from`;
  return format;
}

/** It would pass for two YAML documents, the second being the text, with its lines run together. */
async function refuseFrontMatter(input: Input): Promise<void> {
  const head = decodeText((await finish(input.head((bytes) => bytes.length > 4))).subarray(0, 5));
  if (!/^(---|\+\+\+)\s/.test(head)) return;
  const cut = "awk 'NR > 1 && /^(---|[+][+][+])/ { exit } NR > 1' FILE | fsonl convert";
  const hint = `to convert the front matter alone: \`${cut}\``;
  throw new Refusal("this is Markdown with front matter", hint, "format_error");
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
