import { type Report, runAsync } from "@fsonl/engine/internal";
import { formatOfPath } from "@fsonl/formats";
import { findErrors } from "@fsonl/tools/internal";
import type { Host } from "../host.js";
import type { FileOptions } from "../options.js";
import { blame } from "../problem.js";
import { loadCodec, withSource } from "../sources/source.js";

/** Hands each error of a file to `onError`. It gives the warnings, if it could read to the end. */
export function checkFile(
  path: string,
  options: FileOptions,
  host: Host,
  onError: (error: unknown) => void,
): Promise<Report | undefined> {
  return withSource(path, { options: { ...options, comments: false }, host }, async (source) => {
    // Damaged FSONL could pass for another format, so content never decides.
    const from = await loadCodec(options.from ?? formatOfPath(path)?.name ?? "fsonl");
    await runAsync(findErrors(source, from, (error) => onError(blame(source.name, error))));
    return source.context.report;
  }).catch((error) => void onError(error));
}
