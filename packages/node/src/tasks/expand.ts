import { formatOfPath } from "@fsonl/formats";
import { formatNamed } from "@fsonl/formats/internal";
import { Finder } from "../files/find.js";
import { blame, Refusal } from "../problem.js";

/** The files that paths, folders and globs stand for. A folder gives those of one format, or else of any. */
export async function expandPaths(
  paths: readonly string[],
  formatName: string | undefined,
  onError: (error: unknown) => void,
): Promise<string[]> {
  const format = formatName === undefined ? undefined : formatNamed(formatName);
  const wants = (path: string) =>
    format ? formatOfPath(path) === format : formatOfPath(path) !== undefined;
  const finder = new Finder(
    wants,
    format ? `${format.extensions.join(" or ")} file` : "file of a known format",
  );
  for (const path of paths) {
    if (await finder.add(path)) continue;
    finder.fail(
      path,
      new Refusal(
        `there is no ${finder.what} here`,
        "a file with another extension is taken if you name it",
      ),
    );
  }
  for (const [path, error] of finder.failures) onError(blame(path, error));
  return finder.files.map(({ path }) => path);
}
