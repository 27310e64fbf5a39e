import { lstatSync, mkdirSync, rmdirSync } from "node:fs";

const RETRY_MILLISECONDS = 2;

/** A lock is held for one append, so one this old was left by a crash. */
const STALE_MILLISECONDS = 5000;

/** Runs `action` while no other process does so for this file. The lock is a folder beside it. */
export function withLock(file: string, action: () => void): void {
  const lock = `${file}.lock`;
  const isHeld = acquire(lock);
  try {
    action();
  } finally {
    if (isHeld) release(lock);
  }
}

/** False if the lock cannot be created, as in a read-only folder. Logging then goes on without it. */
function acquire(lock: string): boolean {
  const sleeper = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  for (;;) {
    try {
      mkdirSync(lock);
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") return false;
    }
    const stats = lstatSync(lock, { throwIfNoEntry: false });
    if (!stats) continue;
    if (!stats.isDirectory()) return false;
    if (Math.abs(Date.now() - stats.mtimeMs) < STALE_MILLISECONDS) {
      Atomics.wait(sleeper, 0, 0, RETRY_MILLISECONDS);
    } else if (!release(lock)) return false;
  }
}

/** Only an empty folder is removed, so this never deletes someone else's data. */
function release(lock: string): boolean {
  try {
    rmdirSync(lock);
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ENOENT";
  }
}
