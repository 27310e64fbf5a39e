import { lutimesSync, type Stats } from "node:fs";

/**
 * Gives a file the times of its source, since retention goes by age. The file has to have its name
 * first: a temporary file that looks old would be removed as abandoned.
 */
export function copyTimes(path: string, { atimeMs, mtimeMs }: Stats): void {
  try {
    // Node takes a negative number for the present, but a string for what it says.
    lutimesSync(path, String(atimeMs / 1000), String(mtimeMs / 1000));
  } catch {
    // Some mounts keep no times, which is no reason to fail a file that is complete.
  }
}
