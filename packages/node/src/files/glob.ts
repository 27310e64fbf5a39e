import { lstatSync, type PathLike, readdirSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import type { globSync as GlobSync } from "glob";
import { codeOf } from "../errors.js";
import { within } from "./links.js";
import { isFolder, WILDCARD, withoutMisleadingDots } from "./paths.js";

/** As in a shell, parentheses are plain text. As in a folder, hidden files count. Brace ranges have no limit. */
const MATCHING = { dot: true, noext: true, braceExpandMax: Number.POSITIVE_INFINITY };

/** A pattern's parts before and after its first `..`. */
const CLIMB = /^(|.*?\/)\.\.(?:\/+(.*))?$/s;

/** The paths that a pattern matches or may match, and a folder that they are all below. */
export async function expandGlob(
  pattern: string,
  separator: string = sep,
): Promise<{ root: string; matches: string[] }> {
  // On Windows a backslash parts folders, and escapes nothing.
  const [lead, rest] = splitAtWildcard(pattern.replaceAll(separator, "/"));
  const [{ globSync }, { braceExpand }] = await Promise.all([import("glob"), import("minimatch")]);
  const root = withoutMisleadingDots(lead || ".");
  const patterns = braceExpand(rest, MATCHING).map((each) =>
    lead ? each.replace(/^\/+/, "") : each,
  );
  const matches = [...new Set(match(globSync, root, patterns))].sort();
  if (!patterns.some((each) => isAbsolute(each) || CLIMB.test(each))) return { root, matches };
  // The root goes by the pattern, so that it is the same whichever of the folders have files.
  const starts = patterns.map((each) =>
    withoutMisleadingDots(within(root, splitAtWildcard(each)[0])),
  );
  return { root: commonFolder([...starts, ...matches.map((path) => dirname(path))]), matches };
}

/** The folder before the first wildcard or the last name, which may be empty, and the rest. */
function splitAtWildcard(pattern: string): [folder: string, rest: string] {
  const first = pattern.search(WILDCARD);
  const end = pattern.lastIndexOf("/", first < 0 ? pattern.length : first) + 1;
  return [pattern.slice(0, end).replace(/(?<=[^/:])\/$/, ""), pattern.slice(end)];
}

/** The library would drop `link/..` as text, so patterns are matched in steps from one `..` to the next. */
function match(globSync: typeof GlobSync, folder: string, patterns: string[]): string[] {
  const climbed = patterns.flatMap((pattern) => {
    const [, before, after] = CLIMB.exec(pattern) ?? [];
    if (before === undefined) return [];
    const children = before ? match(globSync, folder, [before]).filter(isFolder) : [folder];
    const parents = new Set(children.map((child) => join(withoutMisleadingDots(`${child}/..`))));
    return [...parents].flatMap((parent) => match(globSync, parent, [after || "."]));
  });
  const doubtful: string[] = [];
  // The library silently skips what it cannot read. Return those paths too, so that the caller gets the error.
  const watched =
    <T>(look: (path: string) => T) =>
    (path: PathLike) => {
      try {
        return look(String(path));
      } catch (error) {
        if (codeOf(error) !== "ENOENT" && codeOf(error) !== "ENOTDIR")
          doubtful.push(relative(folder, String(path)));
        throw error;
      }
    };
  const fs = {
    readdirSync: watched((path) => readdirSync(path, { withFileTypes: true })),
    lstatSync: watched((path) => lstatSync(path)),
  };
  const direct = patterns
    .filter((pattern) => !CLIMB.test(pattern))
    // At the end, `**` stands for its folder, which stands for all that is below it.
    .map((pattern) => pattern.replace(/(^|\/)\*\*\/?$/, "$1."));
  const found = globSync(direct, { ...MATCHING, nobrace: true, cwd: folder, fs });
  return [...climbed, ...[...found, ...doubtful].map((path) => join(within(folder, path)))];
}

function commonFolder(folders: readonly string[]): string {
  const [first, ...others] = folders.map((folder) => join(resolve(folder), sep));
  let common = first;
  while (common !== dirname(common) && !others.every((other) => other.startsWith(common)))
    common = join(dirname(common), sep);
  return resolve(common);
}
