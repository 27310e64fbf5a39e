import { closeSync, fsyncSync, mkdirSync, openSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { codeOf } from "../errors.js";
import { isFolder } from "./paths.js";

const OWNER_ACCESS = 0o700;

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

/** Makes the new names durable. */
export function syncFolder(folder: string): void {
  let fd: number | undefined;
  try {
    fd = openSync(folder, "r");
    fsyncSync(fd);
  } catch {
    // Windows cannot sync a folder, and one whose files all failed may not exist.
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}
