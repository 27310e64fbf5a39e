import { lstatSync, type PathLike, readdirSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { codeOf } from "../problem.js";

export const WILDCARD = /[*?[{]/;

/** As in a shell, parentheses are plain text. As in a folder, hidden files count. No range is cut short. */
const MATCHING = { dot: true, noext: true, braceExpandMax: Number.POSITIVE_INFINITY };

/** The paths that a pattern matches or may match, and the folder before its first wildcard. */
export async function expandGlob(
  pattern: string,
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
  const doubtful: string[] = [];
  // The library passes over what it cannot read without a word, so the caller is left to meet the error.
  const watched =
    <T>(look: (path: string) => T) =>
    (path: PathLike) => {
      try {
        return look(String(path));
      } catch (error) {
        if (codeOf(error) !== "ENOENT" && codeOf(error) !== "ENOTDIR")
          doubtful.push(relative(root, String(path)));
        throw error;
      }
    };
  const fs = {
    readdirSync: watched((folder) => readdirSync(folder, { withFileTypes: true })),
    lstatSync: watched((path) => lstatSync(path)),
  };
  // At the end, `**` stands for its folder, which stands for all that is below it.
  const rest = segments
    .slice(first)
    .join("/")
    .replace(/(^|\/)\*\*\/?$/, "$1.");
  const matches = [...globSync(rest, { ...MATCHING, cwd: root, fs }), ...doubtful];
  return { root, matches: matches.sort().map((path) => join(root, path)) };
}
