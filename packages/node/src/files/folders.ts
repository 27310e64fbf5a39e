import { closeSync, fsyncSync, mkdirSync, openSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { attempt, codeOf } from "../errors.js";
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
  // Windows cannot sync a folder, and one whose files all failed may not exist.
  const fd = attempt(() => openSync(folder, "r"));
  if (fd === undefined) return;
  attempt(() => fsyncSync(fd));
  closeSync(fd);
}
