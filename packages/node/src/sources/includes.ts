import { readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import type { ConvertOptions } from "@fsonl/convert";
import { SpanError } from "@fsonl/core/internal";
import { SourceText } from "@fsonl/engine/internal";
import { FileError, inFile, withFile } from "../errors.js";
import { within } from "../files/links.js";
import { pathOf, realPath } from "../files/paths.js";

const MAX_INCLUDED = 64 * 2 ** 20;

/** What an input may read beside itself. */
export interface Allowance extends ConvertOptions {
  /** A folder below which files may be included, as they may below the input's own. */
  readonly includeRoot?: string | URL;
  /** Let the input read the environment. */
  readonly allowEnv?: boolean;
}

/** The options, with the files and variables that they allow. `path` is that of an input which is a file. */
export function withIncludesAndEnv<T extends Allowance>(options: T, path: string | undefined): T {
  const { allowEnv, maxSize = MAX_INCLUDED } = options;
  const includeRoot = pathOf(options.includeRoot);
  const home = path === undefined ? includeRoot : dirname(path);
  const include = (wanted: string, from: string | undefined) => {
    if (home === undefined) {
      const hint =
        "name the file instead of piping it\n--include-root DIR says where its paths start";
      throw new FileError("standard input is in no folder", hint);
    }
    const roots = [home, includeRoot ?? home].map((root) =>
      inFile(root, () => realpathSync.native(root)),
    );
    const named = within(from === undefined ? roots[0] : dirname(from), wanted);
    const real = findBelow(roots, named);
    const name = relative(".", real);
    const stats = inFile(name, () => statSync(real));
    if (!stats.isFile()) throw new FileError("it is not a regular file", "check the path");
    if (stats.size > maxSize) throw SpanError.tooLarge("it", maxSize).onLine(undefined);
    return { name, text: inFile(name, () => SourceText.decodeValid(readFileSync(real), 1)) };
  };
  return { include, env: allowEnv ? { ...process.env } : undefined, ...options };
}

/** The real path of a file. Whether one outside the roots exists is not given away. */
function findBelow(roots: readonly string[], path: string): string {
  const isBelow = (place: string) => roots.some((root) => place.startsWith(join(root, sep)));
  if (path.includes("\0")) throw new FileError("no name has a NUL", "check the path");
  try {
    const real = realpathSync.native(path);
    if (isBelow(real)) return real;
  } catch (error) {
    if (isBelow(realPath(path))) throw withFile(path, error);
  }
  const hint =
    "copy it into the input's folder\nor allow a folder that holds it, with --include-root DIR";
  throw new FileError("it is outside the folders that may be read", hint);
}
