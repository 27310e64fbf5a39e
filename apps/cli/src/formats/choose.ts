import { finish } from "@fsonl/convert/internal";
import type { Source } from "../io/source.js";
import { detectFormat } from "./detect.js";
import { type FormatName, formatOfPath } from "./table.js";

/** The format that was named, else that of the extension, else that of the content. */
export async function formatOfSource(
  { name, input }: Source,
  named: FormatName | undefined,
  prefersLines: boolean,
): Promise<FormatName> {
  return named ?? formatOfPath(name) ?? finish(detectFormat(input, prefersLines));
}
