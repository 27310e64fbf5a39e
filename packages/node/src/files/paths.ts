import {
  accessSync,
  constants,
  lstatSync,
  readdirSync,
  realpathSync,
  type Stats,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, normalize, resolve } from "node:path";
import { attempt, inFile } from "../errors.js";
import { temporaryName } from "./temporaries.js";

export const WILDCARD = /[*?[{]/;

/** The path of a `file:` URL. Anything else is left as it is. */
export function pathOf<T>(given: T | URL): T | string {
  return given instanceof URL ? process.getBuiltinModule("node:url").fileURLToPath(given) : given;
}

/** Where a path leads, or would lead once its missing folders are made. */
export function realPath(path: string): string {
  const real = attempt(() => realpathSync.native(path));
  if (real !== undefined) return real;
  return dirname(path) === path ? resolve(path) : join(realPath(dirname(path)), basename(path));
}

/** Gives all spellings of a path one canonical form, to compare them. A link in the last step is not followed. */
export class CanonicalPaths {
  private readonly folders = new Map<string, string>();
  /** The first path seen for each lower-case spelling. The disk is asked about case only when another turns up. */
  private readonly spellings = new Map<string, string>();

  constructor(private readonly ignoresCase: (folder: string) => boolean = probeCase) {}

  of(path: string): string {
    const folder = this.folders.get(dirname(path)) ?? realPath(dirname(path));
    this.folders.set(dirname(path), folder);
    const place = join(folder, basename(path));
    const folded = place.normalize().toLowerCase();
    const first = this.spellings.get(folded) ?? place;
    this.spellings.set(folded, first);
    return first === place || this.ignoresCase(nearestExisting(folder)) ? first : place;
  }
}

/** Whether a folder takes two names that differ in case for one, as it does on Windows and macOS. */
function probeCase(folder: string): boolean {
  const names = attempt(() => readdirSync(folder)) ?? [];
  const swapped = (name: string) =>
    name === name.toLowerCase() ? name.toUpperCase() : name.toLowerCase();
  const name = names.find((each) => /^[ -~]*$/.test(each) && swapped(each) !== each);
  if (name !== undefined)
    return !names.includes(swapped(name)) && exists(join(folder, swapped(name)));
  // An empty folder may be a mount of its own, so only a file of ours can tell.
  const probe = temporaryName();
  attempt(() => writeFileSync(join(folder, probe), "", { flag: "wx" }));
  const isFound = exists(join(folder, probe.toUpperCase()));
  attempt(() => unlinkSync(join(folder, probe)));
  return isFound;
}

/** `link/..` is the parent of the link's target, which joining paths as text would get wrong. */
export function withoutMisleadingDots(path: string): string {
  const [, head, tail] = /^(.*\/\.\.)(\/.*|)$/s.exec(path) ?? [];
  return head && realPath(head) !== realPath(normalize(head)) ? realPath(head) + tail : path;
}

/** The path itself, or else the nearest folder above it that exists. */
export function nearestExisting(path: string): string {
  return exists(path) || dirname(path) === path ? path : nearestExisting(dirname(path));
}

export function exists(path: string): boolean {
  return attempt(() => lstatSync(path, { throwIfNoEntry: false })) !== undefined;
}

export function isFolder(path: string): boolean {
  return attempt(() => statSync(path).isDirectory()) ?? false;
}

export function isFile(path: string): boolean {
  return attempt(() => statSync(path).isFile()) ?? false;
}

/** A file may have a wildcard in its name, and then is not taken for a pattern. */
export function isGlob(path: string): boolean {
  return WILDCARD.test(path) && !exists(path);
}

/** Whether a path is a folder or a glob, and not a file or standard input. */
export function standsForFiles(path: string): boolean {
  return path !== "-" && (isFolder(path) || isGlob(path));
}

export function isSameFile(left: string, right: string): boolean {
  if (left === "-" || right === "-") return false;
  const [a, b] = [left, right].map((path) => attempt(() => statSync(path)));
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}

/** What is at a path, if anything. An error names the path. */
export function statOf(path: string): Stats | undefined {
  return inFile(path, () => statSync(path, { throwIfNoEntry: false }));
}

/** Fails as writing there would, with the `name` of what was to be written. */
export function checkWritable(path: string, name = path): void {
  inFile(name, () => accessSync(path, constants.W_OK));
}
