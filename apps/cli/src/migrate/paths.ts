import { lstatSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, normalize, resolve } from "node:path";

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
