import { finish } from "@fsonl/convert/internal";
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
  // Logs are often called `.json`, and only lines can be skipped.
  const mayBeLog = context.options.skipInvalid && byName === "json";
  if (mayBeLog && (await finish(holdsJsonLines(input)))) return "ndjson";
  if (byName) return byName;
  const format = await finish(detectFormat(input, prefersLines));
  source.syntaxAdvice = `the input was taken for ${format}; if it is not, name its format with --from`;
  return format;
}
