import type { Dirent } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";

export const WILDCARD = /[*?[{]/;

/** As in a shell, parentheses are plain text. As in a folder, hidden files count. No range is cut short. */
const MATCHING = { dot: true, noext: true, braceExpandMax: Number.POSITIVE_INFINITY };

/**
 * The paths that a pattern matches, and the folder before its first wildcard. Folders are read by
 * `list`, since the library would pass over one that it cannot read without a word.
 */
export async function expandGlob(
  pattern: string,
  list: (folder: string) => Dirent[],
  separator: string = sep,
): Promise<{ root: string; matches: string[] }> {
  // On Windows a backslash parts folders, and escapes nothing.
  const segments = pattern.replaceAll(separator, "/").split("/");
  const first = segments.findIndex((segment) => WILDCARD.test(segment));
  const root = segments
    .slice(0, first)
    .join("/")
    .replace(/^$|^[a-z]:$/i, (drive) => (first === 0 ? "." : `${drive}/`));
  const { globSync } = await import("glob");
  const fromRoot = (path: string) => join(root, isAbsolute(path) ? relative(root, path) : path);
  const fs = { readdirSync: (folder: unknown) => list(fromRoot(String(folder))) };
  // At the end, `**` stands for its folder, which stands for all that is below it.
  const rest = segments
    .slice(first)
    .join("/")
    .replace(/(^|\/)\*\*\/?$/, "$1.");
  return {
    root,
    matches: globSync(rest, { ...MATCHING, cwd: root, fs })
      .sort()
      .map(fromRoot),
  };
}
