import type { Dirent } from "node:fs";
import { join } from "node:path";
import picomatch from "picomatch";
import { exists, isFolder } from "./paths.js";

export const WILDCARD = /[*?[{]/;

/** As in a shell, parentheses and `!` are plain text. As in a folder, hidden files count. */
const MATCHING = { dot: true, noextglob: true, nonegate: true, posix: true };

/**
 * The paths that a pattern matches, and the folder before its first wildcard. The walk is our own
 * because those of glob libraries pass over a folder that they cannot read without a word.
 */
export function expandGlob(
  pattern: string,
  list: (folder: string) => Dirent[],
): { root: string; matches: string[] } {
  const segments = pattern.split("/");
  const first = segments.findIndex((segment) => WILDCARD.test(segment));
  const root = segments.slice(0, first).join("/") || (pattern.startsWith("/") ? "/" : ".");
  const tests = segments.map((segment) =>
    WILDCARD.test(segment) ? picomatch(segment.replace(/(?<!\\)[()|"]/g, "\\$&"), MATCHING) : null,
  );

  function* expand(path: string, index: number): Generator<string> {
    const test = tests[index];
    if (index === segments.length) {
      if (exists(path)) yield path;
    } else if (!test) yield* expand(join(path, segments[index]), index + 1);
    else if (!isFolder(path)) return;
    else if (segments[index] === "**") {
      yield* expand(path, index + 1);
      // At the end it has matched this folder, which stands for all that is below it.
      if (index === segments.length - 1) return;
      for (const entry of list(path)) {
        if (entry.isDirectory()) yield* expand(join(path, entry.name), index);
      }
    } else {
      for (const { name } of list(path)) if (test(name)) yield* expand(join(path, name), index + 1);
    }
  }
  return { root, matches: [...expand(root, first)] };
}
