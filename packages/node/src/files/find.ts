import { type Dirent, readdirSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { codeOf, FileError } from "../errors.js";
import { expandGlob } from "./glob.js";
import { CanonicalPaths, isFolder, isGlob, realPath, withoutMisleadingDots } from "./paths.js";

/** A file, and the folder that it was found under. */
export interface Found {
  readonly path: string;
  readonly root: string;
}

/** Finds the files that paths, folders and globs stand for. Each is found once. */
export class FileFinder {
  /** Both are keyed by canonical path. `met` has the files that were seen but not wanted. */
  private readonly taken = new Map<string, Found>();
  private readonly met = new Map<string, string>();
  readonly failures = new Map<string, unknown>();
  private readonly places = new CanonicalPaths();
  /** The files and failures so far, repeats included. */
  private finds = 0;

  /** A folder gives the files that it `wants`, which messages call `what`. */
  constructor(
    private readonly wants: (path: string) => boolean,
    readonly what: string,
  ) {}

  get files(): Found[] {
    return [...this.taken.values()];
  }

  get others(): string[] {
    return [...this.met].flatMap(([place, path]) => (this.taken.has(place) ? [] : path));
  }

  /** Returns false if the path gave neither a file nor a failure. */
  async add(given: string): Promise<boolean> {
    const path = withoutMisleadingDots(given);
    const before = this.finds;
    if (!isGlob(path)) {
      this.visit(path, undefined, true);
      return this.finds > before;
    }
    const { root, matches } = await expandGlob(given);
    // `*.log` names its files as surely as a shell would; `logs/*` would also catch our outputs.
    for (const match of matches) this.visit(match, root, !/[*?/\\]$/.test(path));
    if (this.finds > before) return true;
    const hint =
      "to take other files, end the pattern with their extension, or leave off its quotes";
    if (matches.length > 0)
      this.fail(path, new FileError(`this pattern matches no ${this.what}`, hint));
    else this.fail(path, new FileError("no file matches this pattern", "check the pattern"));
    return true;
  }

  fail(path: string, error: unknown): void {
    // Node has put U+FFFD for the bytes, and no file has that name.
    const isMisnamed = codeOf(error) === "ENOENT" && path.includes("\ufffd");
    const cause = isMisnamed ? new FileError("this name is not valid UTF-8", "rename it") : error;
    this.failures.set(path, cause);
    this.finds++;
  }

  /** A file that `isNamed` is taken whatever its extension. */
  private visit(path: string, root: string | undefined, isNamed: boolean): void {
    if (isFolder(path)) this.walk(path, root ?? path);
    else this.meet(path, root ?? dirname(path), isNamed || this.wants(path));
  }

  /** Links to folders are not followed, since they can form loops and lead out of the tree. */
  private walk(folder: string, root: string): void {
    for (const entry of this.list(folder)) {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) this.walk(path, root);
      else if (!entry.isSymbolicLink() || !isFolder(path)) this.meet(path, root, this.wants(path));
      else if (!`${realPath(path)}${sep}`.startsWith(join(realPath(root), sep)))
        this.meet(path, root, false);
    }
  }

  private meet(path: string, root: string, isTaken: boolean): void {
    const place = this.places.of(path);
    if (!isTaken) this.met.set(place, path);
    else if (!this.taken.has(place)) this.taken.set(place, { path, root });
    if (isTaken) this.finds++;
  }

  private list(folder: string): Dirent[] {
    try {
      const entries = readdirSync(folder, { withFileTypes: true });
      return entries.sort((left, right) => (left.name < right.name ? -1 : 1));
    } catch (error) {
      this.fail(folder, error);
      return [];
    }
  }
}
