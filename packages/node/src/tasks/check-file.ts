import { finish, type Report } from "@fsonl/convert/internal";
import { findErrors } from "@fsonl/tools/internal";
import type { Host } from "../host.js";
import type { FileOptions } from "../options.js";
import { blame } from "../problem.js";
import { withSource } from "../sources/source.js";

/** Hands each error of a file to `onError`. It gives the warnings, if it could read to the end. */
export function checkFile(
  path: string,
  options: FileOptions,
  host: Host,
  onError: (error: unknown) => void,
): Promise<Report | undefined> {
  return withSource(path, { options, host }, async (source) => {
    await finish(findErrors(source, (error) => onError(blame(source.name, error))));
    return source.context.report;
  }).catch((error) => void onError(error));
}
