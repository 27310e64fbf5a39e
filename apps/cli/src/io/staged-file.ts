import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  linkSync,
  lstatSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  unlinkSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { codeOf, inFile, Refusal } from "../messages/problem.js";
import { onInterrupt } from "./interrupts.js";
import { writeAll } from "./write-all.js";

const TEMPORARY = /^\.fsonl-(\d+)-[a-z0-9]+\.tmp$/;
const PERMISSIONS = 0o777;

/** A name for a temporary file that says which process it belongs to. */
export function temporaryName(): string {
  return `.fsonl-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
}

/** A file that is written beside its target, and takes the target's name only when it is complete. */
export class StagedFile {
  readonly path: string;
  size = 0;
  private fd: number | undefined;
  private isGone = false;
  private readonly forget: () => void;

  /** With `model`, the file is private until it is sealed, and then has that file's permissions. */
  constructor(
    private readonly target: string,
    private readonly model: Pick<Stats, "mode" | "uid" | "gid"> | undefined,
  ) {
    this.path = join(dirname(target), temporaryName());
    this.forget = onInterrupt(() => this.discard());
    try {
      this.fd = inFile(target, () => openSync(this.path, "wx", model ? 0o600 : 0o666));
    } catch (error) {
      this.forget();
      throw error;
    }
  }

  write(bytes: Uint8Array): void {
    inFile(this.target, () => writeAll(this.fd as number, bytes));
    this.size += bytes.length;
  }

  /** Ends the writing. With `sync`, the bytes are on the disk when it returns. */
  seal(sync: boolean): void {
    const { model } = this;
    const fd = this.fd as number;
    inFile(this.target, () => {
      if (model) {
        // Only root may give a file away, and some file systems have neither owners nor modes.
        if (!isAllowed(() => fchownSync(fd, model.uid, model.gid))) {
          isAllowed(() => fchownSync(fd, -1, model.gid));
        }
        isAllowed(() => fchmodSync(fd, model.mode & PERMISSIONS));
      }
      if (sync) fsyncSync(fd);
      this.fd = undefined;
      closeSync(fd);
    });
  }

  /** Gives the file its name. Without `replace`, a file that has appeared there meanwhile stays. */
  commit(replace: boolean): void {
    const { path, target } = this;
    inFile(target, () => {
      // Linking fails if the name is taken, where renaming would overwrite.
      if (!replace && isAllowed(() => linkSync(path, target))) unlinkSync(path);
      else if (replace || !lstatSync(target, { throwIfNoEntry: false })) renameSync(path, target);
      else {
        throw new Refusal(
          "this file appeared meanwhile, and was kept",
          "is another migration running?",
        );
      }
    });
    this.isGone = true;
  }

  /** Removes the file, unless it was committed. */
  discard(): void {
    this.forget();
    if (this.fd !== undefined) closeSync(this.fd);
    this.fd = undefined;
    if (!this.isGone) rmSync(this.path, { force: true });
    this.isGone = true;
  }
}

/** Whether a file has been written to, replaced or removed since `before` was taken. */
export function hasChanged(path: string, before: Stats): boolean {
  try {
    const now = statSync(path);
    return now.ino !== before.ino || now.size !== before.size || now.mtimeMs !== before.mtimeMs;
  } catch {
    return true;
  }
}

function isAllowed(action: () => void): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if (
      ["EPERM", "EEXIST", "EINVAL", "ENOTSUP", "ENOSYS", "EISDIR"].includes(codeOf(error) ?? "")
    ) {
      return false;
    }
    throw error;
  }
}

/** Removes the temporary files in a folder that belong to this process, or to one that has died. */
export function removeLeftovers(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const pid = Number(TEMPORARY.exec(name)?.[1]);
      if (pid === process.pid || (pid > 0 && !isRunning(pid))) {
        rmSync(join(folder, name), { force: true });
      }
    }
  } catch {
    // The folder is not there yet, or not ours to change; then writing to it will say so.
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}
