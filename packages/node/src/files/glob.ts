import { type Dirent, lstatSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { expand as expandBraces } from "brace-expansion";
import picomatch from "picomatch";
import { codeOf } from "../problem.js";

export const WILDCARD = /[*?[{]/;

/** As in a shell, parentheses and `!` are plain text. As in a folder, hidden files count. */
const MATCHING = { dot: true, nobrace: true, noextglob: true, nonegate: true, posix: true };

/** By default a long range is cut short without a word. */
const UNCUT = { max: Number.POSITIVE_INFINITY, maxLength: Number.POSITIVE_INFINITY };

type List = (folder: string) => Dirent[];

/**
 * The paths that a pattern matches or may match, and the folder before its first wildcard. The walk
 * is our own because those of glob libraries pass over what they cannot read without a word.
 */
export function expandGlob(
  pattern: string,
  list: List,
  separator: string = sep,
): { root: string; matches: string[] } {
  // On Windows a backslash parts folders, and escapes nothing.
  const segments = pattern.replaceAll(separator, "/").split("/");
  const first = segments.findIndex((segment) => WILDCARD.test(segment));
  const root = segments
    .slice(0, first)
    .join("/")
    .replace(/^$|^[a-z]:$/i, (drive) => (first === 0 ? "." : `${drive}/`));
  const patterns = expandBraces(segments.slice(first).join("/"), UNCUT);
  return { root, matches: patterns.flatMap((each) => [...walk(root, each.split("/"), list)]) };
}

function* walk(path: string, segments: readonly string[], list: List): Generator<string> {
  const [segment, ...rest] = segments;
  if (segment === undefined) {
    if (mayHold(() => Boolean(lstatSync(path)))) yield path;
  } else if (!WILDCARD.test(segment)) yield* walk(join(path, segment), rest, list);
  else if (!mayHold(() => statSync(path).isDirectory())) return;
  else if (segment === "**") {
    yield* walk(path, rest, list);
    // At the end it has matched this folder, which stands for all that is below it.
    if (rest.length === 0) return;
    for (const entry of list(path)) {
      if (entry.isDirectory()) yield* walk(join(path, entry.name), segments, list);
    }
  } else {
    const matches = picomatch(segment.replace(/(?<!\\)[()|"]/g, "\\$&"), MATCHING);
    for (const { name } of list(path)) if (matches(name)) yield* walk(join(path, name), rest, list);
  }
}

/** True also if there is no telling, so that the caller meets the error and reports it. */
function mayHold(test: () => boolean): boolean {
  try {
    return test();
  } catch (error) {
    return codeOf(error) !== "ENOENT" && codeOf(error) !== "ENOTDIR";
  }
}
