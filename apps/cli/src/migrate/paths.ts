import { lstatSync, mkdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, normalize, resolve } from "node:path";
import { codeOf } from "../messages/problem.js";

const OWNER_ACCESS = 0o700;

/** Where a path leads, or would lead once its missing folders are made. */
export function realPath(path: string): string {
  const real = attempt(() => realpathSync.native(path));
  if (real !== undefined) return real;
  return dirname(path) === path ? resolve(path) : join(realPath(dirname(path)), basename(path));
}

/** Tells which names are one entry of one folder. A link is its own place, not its target's. */
export class Places {
  private readonly folders = new Map<string, string>();

  of(path: string): string {
    const folder = this.folders.get(dirname(path)) ?? realPath(dirname(path));
    this.folders.set(dirname(path), folder);
    return join(folder, basename(path));
  }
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

/** Makes the missing folders, each no more open than the one that it mirrors. */
export function mirrorFolder(folder: string, original: string): void {
  if (isFolder(folder)) return;
  if (dirname(folder) !== folder) mirrorFolder(dirname(folder), dirname(original));
  try {
    mkdirSync(folder, (statSync(original).mode & 0o777) | OWNER_ACCESS);
  } catch (error) {
    // Another thread may have been first.
    if (codeOf(error) !== "EEXIST" || !isFolder(folder)) throw error;
  }
}

export function exists(path: string): boolean {
  return attempt(() => lstatSync(path)) !== undefined;
}

export function isFolder(path: string): boolean {
  return attempt(() => statSync(path).isDirectory()) ?? false;
}

function attempt<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
