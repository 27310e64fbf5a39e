import { formatOfPath } from "@fsonl/formats";
import { formatNamed } from "@fsonl/formats/internal";
import { FileError, withFile } from "../errors.js";
import { FileFinder } from "../files/find.js";

/** The files that paths, folders and globs stand for. A folder gives those of one format, or else of any. */
export async function expandPaths(
  paths: readonly string[],
  formatName: string | undefined,
  onError: (error: unknown) => void,
): Promise<string[]> {
  const format = formatName === undefined ? undefined : formatNamed(formatName);
  const wants = (path: string) =>
    format ? formatOfPath(path) === format : formatOfPath(path) !== undefined;
  const finder = new FileFinder(
    wants,
    format ? `${format.extensions.join(" or ")} file` : "file of a known format",
  );
  for (const path of paths) {
    if (await finder.add(path)) continue;
    const hint = "a file with another extension is taken if you name it";
    finder.fail(path, new FileError(`there is no ${finder.what} here`, hint));
  }
  for (const [path, error] of finder.failures) onError(withFile(path, error));
  return finder.files.map(({ path }) => path);
}
