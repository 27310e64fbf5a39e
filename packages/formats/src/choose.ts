import type { ConvertSource } from "@fsonl/convert";
import { FsonlError } from "@fsonl/core";
import { type Abortable, assertArgument, Utf8, viewOf } from "@fsonl/core/internal";
import {
  Call,
  type Context,
  Flow,
  type Input,
  type Pipeline,
  Task,
  ValueReader,
  withInput,
} from "@fsonl/engine/internal";
import { holdsJsonLines, recognize } from "./detect.js";
import { formatNamed, formatOfPath } from "./lookup.js";
import type { KnownFormat } from "./table.js";
import { foreignFormatOf } from "./unsupported-names.js";

/**
 * Tells the format of a source from the extension of its `name`, or else from its first lines. It
 * reads the start of the source, so a stream is given as a function that opens it.
 */
export async function detectFormat(
  source: string | ArrayBufferView | ArrayBufferLike | Extract<ConvertSource, () => unknown>,
  options: { readonly name?: string; readonly encoding?: string } & Abortable = {},
): Promise<KnownFormat> {
  const canReread = typeof source !== "object" || viewOf(source) !== undefined;
  assertArgument(canReread, "the source", "text, bytes, or a function that opens a stream", source);
  const { name, encoding, signal } = options;
  const choose = (pipeline: Pipeline) => chooseFormat(pipeline, name ?? "");
  const passed = { encoding, signal, [Call.KEEPS_FLAGS]: Object(options)[Call.KEEPS_FLAGS] };
  return (await withInput(source, passed, choose)).format;
}

/** The format of the extension, else that of the content. A guess comes with advice for syntax errors. */
export async function chooseFormat(
  { input, context }: Pipeline,
  name: string,
  expectsRecords = false,
): Promise<{ format: KnownFormat; advice?: string }> {
  const byName = formatOfPath(name);
  const mayBeLog = byName?.name === "json" && context.options.skipInvalid;
  if (mayBeLog && (await isDamagedLog(input, context))) return { format: formatNamed("ndjson") };
  if (byName) return { format: byName };
  const foreign = foreignFormatOf(name);
  if (foreign === "Markdown") await refuseFrontMatter(input);
  const format = await Task.run(recognize(input, expectsRecords, foreign));
  const advice = foreign
    ? `the file's name says ${foreign}, which is not read; it was taken for ${format.name}`
    : `the input was taken for ${format.name}; if it is not, name its format with --from`;
  return { format, advice };
}

/** Markdown with front matter would parse as two YAML documents, which garbles its text. */
async function refuseFrontMatter(input: Input): Promise<void> {
  const head = await Task.run(input.head((bytes) => bytes.length > 4));
  if (!/^(---|\+\+\+)\s/.test(Utf8.decode(head.subarray(0, 5)))) return;
  const cut = "awk 'NR > 1 && /^(---|[+][+][+])/ { exit } NR > 1' FILE | fsonl convert";
  const hint = `to convert the front matter alone: \`${cut}\``;
  throw new FsonlError("format_error", "this is Markdown with front matter", { hint });
}

/** Logs are often called `.json`. Such a file is read as lines, so that bad ones can be skipped, only if it is not valid JSON. */
async function isDamagedLog(input: Input, context: Context): Promise<boolean> {
  if (!(await Task.run(holdsJsonLines(input)))) return false;
  const reader = new ValueReader(context.forPass(true), { comments: true, unwrap: false });
  try {
    await Task.run(Flow.consume(reader.read(input.chunks(true))));
    return false;
  } catch (error) {
    if (error instanceof FsonlError) return true;
    throw error;
  }
}
